package io.github.dmatck.hardware.sim;

import java.util.HexFormat;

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

  // What a Cortex-M33 notes of a fault in CFSR.
  public static final int FORBIDDEN = 0x82;
  public static final int NO_CODE = 0x100;
  public static final int BUS_ERROR = 0x8200;
  public static final int UNDEFINED = 1 << 16;
  public static final int NOT_THUMB = 1 << 17;
  public static final int NO_COPROCESSOR = 1 << 19;
  public static final int STACK_LIMIT = 1 << 20;
  public static final int UNALIGNED = 1 << 24;
  public static final int DIVISION_BY_ZERO = 1 << 25;

  private final Reason reason;
  private final int status;
  private final int address;

  /** Its stack trace tells where a Java subject was. */
  public Halt(Reason reason, String message) {
    this(reason, message, 0, 0);
  }

  private Halt(Reason reason, String message, int status, int address) {
    super(message, null, false, true);
    this.reason = reason;
    this.status = status;
    this.address = address;
  }

  /** Returns a fault of one of the kinds above, whose message ends with an address. */
  public static Halt fault(int status, String what, int address) {
    return new Halt(
        Reason.FAULT,
        what + " 0x" + HexFormat.of().withUpperCase().toHexDigits(address),
        status,
        address);
  }

  /** Returns the kind of a fault, or 0. */
  public int status() {
    return status;
  }

  /** Returns the address that a fault is about. */
  public int address() {
    return address;
  }

  /** Returns why the CPU stopped. */
  public Reason reason() {
    return reason;
  }
}
