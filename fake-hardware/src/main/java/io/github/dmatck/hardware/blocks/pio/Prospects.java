package io.github.dmatck.hardware.blocks.pio;

import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.dma.Outlook;

/** Foresees whether a block's state machines will go on. In doubt, they will. */
final class Prospects {
  private final StateMachine[] machines;
  private final Shared shared;
  private final Pins pins;

  Prospects(StateMachine[] machines, Shared shared, Pins pins) {
    this.machines = machines;
    this.shared = shared;
    this.pins = pins;
  }

  /** Tells whether a machine will take more from its TX FIFO, or else give more to its RX FIFO. */
  Outlook outlook(StateMachine machine, boolean takes) {
    Executor executor = machine.executor;
    boolean usesFifo = false;
    boolean followsPins = false;
    for (int instruction : shared.program) {
      usesFifo |= executor.usesFifo(instruction, takes);
      followsPins |=
          (Executor.isWait(instruction) || Executor.isJump(instruction))
              && executor.pinsRead(instruction) != 0;
    }
    Outlook outlook;
    if (!machine.enabled) {
      outlook = Outlook.off("the state machine is not enabled");
    } else if (!usesFifo
        || (takes ? machine.settings.txDepth() : machine.settings.rxDepth()) == 0) {
      outlook = Outlook.off("the state machine never " + (takes ? "pulls" : "pushes"));
    } else if (!takes && executor.rx.size() == machine.settings.rxDepth()) {
      outlook = Outlook.UNREAD;
    } else {
      outlook = machine.isAsleep() ? ofStalled(executor) : Outlook.COMING;
    }
    return followsPins && !takes ? outlook.asInput() : outlook;
  }

  /** Tells whether a machine that can run reads a pin which the chip does not drive. */
  boolean readsOutside() {
    int read = 0;
    for (StateMachine machine : machines) {
      boolean awaitsFifo = machine.isAsleep() && !Executor.isWait(machine.executor.next());
      for (int i = 0; machine.enabled && !awaitsFifo && i < shared.program.length; i++) {
        read |= machine.executor.pinsAtStake(shared.program[i]);
      }
    }
    return (read & shared.own(pins.undriven())) != 0;
  }

  private Outlook ofStalled(Executor executor) {
    int instruction = executor.next();
    if (!Executor.isWait(instruction)) {
      return Outlook.dry(
          executor.usesFifo(instruction, false) && executor.rx.size() == executor.settings.rxDepth()
              ? "the state machine has stalled on its full RX FIFO"
              : "the state machine has stalled on its empty TX FIFO");
    }
    int pin = executor.pinsRead(instruction);
    if (pin != 0) {
      return (pin & shared.own(pins.undriven())) != 0
          ? Outlook.OUTSIDE
          : Outlook.dry("the state machine waits for a pin that the chip itself holds still");
    }
    for (StateMachine other : machines) {
      if (other.enabled && !other.isAsleep()) {
        return Outlook.COMING;
      }
    }
    // Another block may raise the flag.
    if (shared.isExtended && (instruction & 8) != 0) {
      return Outlook.COMING;
    }
    return readsOutside()
        ? Outlook.OUTSIDE
        : Outlook.dry("the state machine waits for an IRQ flag");
  }
}
