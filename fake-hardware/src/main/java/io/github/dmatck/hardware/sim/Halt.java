package io.github.dmatck.hardware.sim;

/** The CPU cannot go on. An {@link Error}, so that a HAL's own handlers let it through. */
public final class Halt extends Error {
  private static final long serialVersionUID = 1L;

  /** Why it cannot. */
  public enum Reason {
    /** The clock reached its deadline. */
    OUT_OF_TIME,
    /** A HardFault, a lock-up or a stack overflow. */
    FAULT
  }

  private final Reason reason;

  /** Its stack trace tells where a Java subject was. */
  public Halt(Reason reason, String message) {
    super(message, null, false, true);
    this.reason = reason;
  }

  /** Returns why the CPU stopped. */
  public Reason reason() {
    return reason;
  }
}
