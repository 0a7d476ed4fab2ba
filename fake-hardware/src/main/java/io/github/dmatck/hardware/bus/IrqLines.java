package io.github.dmatck.hardware.bus;

/** The inputs of the interrupt controller, by their numbers in H62. */
@FunctionalInterface
public interface IrqLines {
  /** Sets the level of a line. Setting the level that it has changes nothing. */
  void setLine(int irq, boolean high);
}
