package io.github.dmatck.input;

/** Something that the user gave cannot be used. The message names the cause and the cure. */
public final class UnusableInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that is shown as it is. */
  public UnusableInputException(String message) {
    super(message);
  }

  /** Takes a message that is shown as it is, and what led to it. */
  public UnusableInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
