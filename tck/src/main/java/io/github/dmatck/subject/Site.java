package io.github.dmatck.subject;

/** A place in a subject's code. Naming it may be slow, so that waits until it is shown. */
public interface Site {
  /** Outside the subject's code. */
  Site NOWHERE = () -> "";

  /** Returns a file and line, a symbol and offset, or nothing. */
  String describe();
}
