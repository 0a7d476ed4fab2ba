package io.github.dmatck.profiles;

/** What the caller's code throws when a scenario has it fail inside a call of the subject. */
public final class CallerFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CallerFailure() {
    super("the caller's code failed", null, false, false);
  }
}
