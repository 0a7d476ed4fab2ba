package io.github.dmatck.profiles;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.monitor.ScenarioMonitor;

/** Plays other drivers' interrupts, which take the CPU from a subject that does not mask them. */
public final class Preemption {
  /** More than a hand-over takes, and few enough for a polling loop to get on. */
  public static final int ACCESSES = 16;

  private final Chip chip;
  private final ScenarioMonitor monitor;
  private int afterTrigger;
  private boolean triggered;
  private int atEachAccess;
  private int accessesLeft;
  private int spared;

  public Preemption(Chip chip, ScenarioMonitor monitor) {
    this.chip = chip;
    this.monitor = monitor;
  }

  /** Holds up the next call's first register write after a trigger. */
  public void onceTriggered(int cycles) {
    afterTrigger = cycles;
    triggered = false;
  }

  /**
   * Holds the next call up before some register writes and after some reads, once so many have gone
   * by.
   */
  public void atEachAccess(int cycles, int spared) {
    this.spared = spared;
    atEachAccess = cycles;
    accessesLeft = ACCESSES;
  }

  public void callEnded() {
    afterTrigger = 0;
    accessesLeft = 0;
  }

  public boolean countsAccesses() {
    return accessesLeft > 0;
  }

  public void triggered() {
    triggered = true;
  }

  public void registerAccess(boolean write) {
    if (write && triggered && afterTrigger > 0 && !chip.cpu().isMasked()) {
      take(afterTrigger);
      afterTrigger = 0;
    } else if (accessesLeft > 0 && !chip.cpu().isMasked()) {
      if (spared-- <= 0) {
        accessesLeft--;
        take(atEachAccess);
      }
    }
  }

  private void take(int cycles) {
    monitor.noteInSubject(() -> "an interrupt takes the CPU for " + cycles + " cycles");
    chip.clock().tick(cycles);
  }
}
