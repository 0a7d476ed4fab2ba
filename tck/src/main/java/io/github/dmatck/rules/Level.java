package io.github.dmatck.rules;

/** How strongly a rule binds. A failing SHOULD rule is only a warning. */
public enum Level {
  MUST,
  SHOULD
}
