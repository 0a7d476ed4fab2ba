package io.github.dmatck.finding;

/** What a finding can be about: a rule of a profile, or a duty of the code that uses buffers. */
public sealed interface Clause permits Rule, Duty {
  /** Returns the id as users write it, such as {@code XFER-7} or {@code USE-4}. */
  String id();

  /** Returns the gist, short enough for a line of a report. */
  String title();

  /** Returns all that it demands. */
  String statement();
}
