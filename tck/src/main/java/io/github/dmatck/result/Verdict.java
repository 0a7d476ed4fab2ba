package io.github.dmatck.result;

/** What a whole run says of a subject. */
public enum Verdict {
  /** A full run in which no MUST rule failed. */
  CONFORMANT(0),
  /** A MUST rule failed. */
  NONCONFORMANT(1),
  /** No MUST rule failed, but a rule could not be decided, or nothing was checked. */
  INCONCLUSIVE(3),
  /** No MUST rule failed, but rules were left out or had fewer tries than a full run gives. */
  PARTIAL(0);

  private final int exitStatus;

  Verdict(int exitStatus) {
    this.exitStatus = exitStatus;
  }

  /** Returns the status with which the command ends. */
  public int exitStatus() {
    return exitStatus;
  }
}
