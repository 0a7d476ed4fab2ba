package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.arm.Nvic;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Halt;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Runs a Java HAL's interrupt handlers when the NVIC says so, in the time that the core takes. */
final class JavaInterrupts {
  private final Nvic nvic;
  private final Clock clock;
  private final Map<Integer, Runnable> handlers = new HashMap<>();

  JavaInterrupts(Nvic nvic, Clock clock) {
    this.nvic = nvic;
    this.clock = clock;
  }

  void setHandler(int irq, Runnable handler) {
    if (irq < 0 || irq >= nvic.processor().irqs()) {
      throw new IllegalArgumentException("there is no IRQ " + irq + ": they go from 0 to 31");
    }
    handlers.put(Nvic.FIRST_IRQ + irq, Objects.requireNonNull(handler, "handler"));
  }

  /** Runs handlers until none is due. */
  void takeDue() {
    while (clock.isExceptionDue()) {
      takeOne();
    }
  }

  /** Lets that many cycles pass, or more if a handler is running by then. */
  void idle(int cycles) {
    long end = clock.now() + cycles;
    while (nvic.awaitException(end)) {
      takeOne();
    }
  }

  private void takeOne() {
    clock.tick(Nvic.ENTRY_CYCLES);
    int number = nvic.enter();
    Runnable handler = handlers.get(number);
    if (handler == null) {
      throw new Halt(Halt.Reason.FAULT, Nvic.name(number) + " was taken, but has no handler");
    }
    try {
      handler.run();
    } finally {
      nvic.leave();
    }
    clock.tick(Nvic.RETURN_CYCLES);
  }
}
