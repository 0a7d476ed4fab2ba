package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.ObserverSlot;

/** The IRQs that are pending, or not, by a guess. That matters only once somebody listens. */
final class LineGuesses {
  private final ObserverSlot observer;
  private final Assumption[] assumptions = new Assumption[Nvic.IRQS];
  private int levels;
  private int unreported;

  LineGuesses(ObserverSlot observer) {
    this.observer = observer;
  }

  void guess(int irq, Assumption assumption) {
    assumptions[irq] = assumption;
    levels |= 1 << irq;
    unreported |= 1 << irq;
  }

  /** A line that is known to be low leaves the doubt, since the pending state is latched. */
  void know(int irq, boolean high) {
    levels &= ~(1 << irq);
    if (high) {
      unreported &= ~(1 << irq);
    }
  }

  void unpend(int irqs) {
    unreported &= ~irqs | levels;
  }

  void report(int irqs) {
    for (int rest = unreported & irqs; rest != 0; rest &= rest - 1) {
      observer.get().assumed(assumptions[Integer.numberOfTrailingZeros(rest)]);
    }
    unreported &= ~irqs;
  }
}
