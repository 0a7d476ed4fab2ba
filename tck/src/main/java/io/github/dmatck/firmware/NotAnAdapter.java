package io.github.dmatck.firmware;

/** Why a file cannot be a subject, and what to do about it. */
final class NotAnAdapter extends Exception {
  private static final long serialVersionUID = 1L;

  NotAnAdapter(String cause, String cure) {
    super(cause + ". " + cure + ".");
  }

  /** The adapter's tables break the firmware interface. */
  static NotAnAdapter malformed(String cause) {
    return new NotAnAdapter(
        cause, "Build it with the kit's own crate, or see the manual's firmware interface");
  }

  /** The adapter uses a part of the firmware interface that came after this kit. */
  static NotAnAdapter newer(String cause) {
    return new NotAnAdapter(cause, "Use a newer dma-tck, or build it with this version's crate");
  }
}
