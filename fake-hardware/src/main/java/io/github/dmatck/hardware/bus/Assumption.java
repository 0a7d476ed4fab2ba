package io.github.dmatck.hardware.bus;

/** What the model does where nobody knows what the chip does. */
public enum Assumption {
  ZERO_COUNT("H25", "A trigger with a count of 0 completes at once, with no bus access.");

  private final String fact;
  private final String statement;

  Assumption(String fact, String statement) {
    this.fact = fact;
    this.statement = statement;
  }

  /** Returns the id of the open question in the manual's list of facts. */
  public String fact() {
    return fact;
  }

  /** Returns the guess as a sentence. */
  public String statement() {
    return statement;
  }
}
