package io.github.dmatck.subject;

/** Firmware panicked. That can be a refusal, but nothing can be called after it. */
public final class Panic extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the firmware's own words. */
  public Panic(String message) {
    super(message, null, false, false);
  }
}
