package io.github.dmatck.finding;

/** How strongly a rule binds. A failing SHOULD rule is only a warning. */
public enum Level {
  MUST,
  SHOULD
}
