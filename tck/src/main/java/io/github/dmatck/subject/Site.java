package io.github.dmatck.subject;

import java.util.List;

/** A place in a subject's code. Naming it may be slow, so that waits until it is shown. */
public interface Site {
  /** Outside the subject's code. */
  Site NOWHERE = () -> "";

  /** Returns the line of an adopter's code that this thread is in. */
  static Site ofCaller() {
    return SubjectCode.innermostFrame();
  }

  /** Returns the line of an adopter's code that another thread's stack is in. */
  static Site in(StackTraceElement[] stack) {
    return SubjectCode.innermostOf(stack);
  }

  /** Returns the places in a subject's code that something was thrown from, innermost first. */
  static List<String> stackOf(Throwable thrown) {
    return thrown instanceof Panic panic ? panic.stack() : SubjectCode.stackOf(thrown);
  }

  /** Returns a file and line, a symbol and offset, or nothing. */
  String describe();

  /** Returns the text of that line, if it is to be had. */
  default String source() {
    return "";
  }

  /** Tells whether it is within one of the SDK's locks, whose accesses only distract. */
  default boolean isInLock() {
    return false;
  }
}
