package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.ObserverSlot;

/** The IRQs that are pending, or not, by a guess. That matters only once somebody listens. */
final class LineGuesses {
  private final ObserverSlot observer;
  private final Assumption[] assumptions = new Assumption[Long.SIZE];
  private long levels;
  private long unreported;

  LineGuesses(ObserverSlot observer) {
    this.observer = observer;
  }

  void guess(int irq, Assumption assumption) {
    assumptions[irq] = assumption;
    levels |= 1L << irq;
    unreported |= 1L << irq;
  }

  /** A line that is known to be low leaves the doubt, since the pending state is latched. */
  void know(int irq, boolean high) {
    levels &= ~(1L << irq);
    if (high) {
      unreported &= ~(1L << irq);
    }
  }

  void unpend(long irqs) {
    unreported &= ~irqs | levels;
  }

  void report(long irqs) {
    for (long rest = unreported & irqs; rest != 0; rest &= rest - 1) {
      observer.assume(assumptions[Long.numberOfTrailingZeros(rest)]);
    }
    unreported &= ~irqs;
  }
}
