package io.github.dmatck.firmware;

/** Firmware turned a call down. Has no stack trace: searches raise thousands of these. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String reason) {
    super(reason.isEmpty() ? "no reason given" : reason, null, false, false);
  }
}
