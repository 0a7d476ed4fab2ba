package io.github.dmatck.subject;

/** What a serial subject tells of itself and its open driver, where Java has no such thing. */
public interface SerialFacts {
  /** Those of a subject that has no way to tell. */
  SerialFacts NONE = new SerialFacts() {};

  static SerialFacts of(Object subject) {
    return subject instanceof SerialFacts facts ? facts : NONE;
  }

  /** Tells whether it may give the port no pin at all, since that is for its caller to do. */
  default boolean leavesPinsToCaller() {
    return false;
  }

  /** Tells whether it was handed over by a trait of embedded-hal or embedded-io. */
  default boolean isBehindTrait() {
    return false;
  }
}
