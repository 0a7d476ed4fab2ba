package io.github.dmatck.properties.stream;

import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.monitor.Monitor;

/** Plays other drivers' interrupts, which take the CPU from a subject that does not mask them. */
final class Preemption {
  /** More than a hand-over takes, and few enough for a polling loop to get on. */
  private static final int ACCESSES = 16;

  private final Rp2040 chip;
  private final Monitor monitor;
  private int afterTrigger;
  private boolean triggered;
  private int atEachAccess;
  private int accessesLeft;

  Preemption(Rp2040 chip, Monitor monitor) {
    this.chip = chip;
    this.monitor = monitor;
  }

  /** Holds up the next call's first register write after a trigger. */
  void onceTriggered(int cycles) {
    afterTrigger = cycles;
    triggered = false;
  }

  /** Holds the next call up before its first register writes, and after its first reads. */
  void atEachAccess(int cycles) {
    atEachAccess = cycles;
    accessesLeft = ACCESSES;
  }

  void callEnded() {
    afterTrigger = 0;
    accessesLeft = 0;
  }

  boolean countsAccesses() {
    return accessesLeft > 0;
  }

  void triggered() {
    triggered = true;
  }

  void registerAccess(boolean write) {
    if (write && triggered && afterTrigger > 0 && !chip.nvic().isMasked()) {
      take(afterTrigger);
      afterTrigger = 0;
    } else if (accessesLeft > 0 && !chip.nvic().isMasked()) {
      accessesLeft--;
      take(atEachAccess);
    }
  }

  private void take(int cycles) {
    monitor.noteInSubject(() -> "an interrupt takes the CPU for " + cycles + " cycles");
    chip.clock().tick(cycles);
  }
}
