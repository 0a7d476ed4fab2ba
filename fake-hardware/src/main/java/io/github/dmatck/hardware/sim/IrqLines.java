package io.github.dmatck.hardware.sim;

/** The inputs of the interrupt controller, by their numbers in H62. */
@FunctionalInterface
public interface IrqLines {
  /** Sets the level of a line. Setting the level that it has changes nothing. */
  void setLine(int irq, boolean high);

  /** Sets a level that rests on a guess, to be reported if the CPU comes to depend on it. */
  default void guessLine(int irq, boolean high, Assumption assumption) {
    setLine(irq, high);
  }
}
