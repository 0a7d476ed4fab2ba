package io.github.dmatck.hardware.cpu;

import io.github.dmatck.hardware.bus.Bus;
import io.github.dmatck.hardware.bus.Clock;
import java.util.Arrays;

/**
 * Skips the turns of a loop that reads only registers, while no device runs.  The turn before the next
 * event is really run, so the observer sees the first and the last reads.
 */
final class Spins {
  private static final int MOST_READS_IN_A_TURN = 8;
  private static final int SHORTEST_SKIP = 32;
  private static final int NOWHERE = 1;

  private final Registers registers;
  private final Alu alu;
  private final Bus bus;
  private final Clock clock;

  /** The read that may start a turn, and how many others have followed it. */
  private int pc = NOWHERE;

  private int reads;

  // The state when the core was last there.
  private boolean marked;
  private final int[] markedRegisters = new int[Registers.SLOTS];
  private int markedFlags;
  private long markedCycle;
  private long markedInstructions;
  private long markedDeviceRuns;

  Spins(Registers registers, Alu alu, Bus bus, Clock clock) {
    this.registers = registers;
    this.alu = alu;
    this.bus = bus;
    this.clock = clock;
  }

  /** Tells whether it must hear of every access to memory. */
  boolean isOpen() {
    return marked;
  }

  /** Must come with anything but a read of a register. */
  void end() {
    pc = NOWHERE;
    marked = false;
  }

  void afterRead(int address) {
    if (pc == NOWHERE || ++reads > MOST_READS_IN_A_TURN) {
      pc = registers.current();
      reads = 0;
      marked = false;
    } else if (clock.calm() < SHORTEST_SKIP || !bus.isStill(address)) {
      end();
    } else if (registers.current() == pc) {
      reads = 0;
      if (marked
          && clock.deviceRuns() == markedDeviceRuns
          && alu.status() == markedFlags
          && Arrays.equals(registers.general, markedRegisters)) {
        skipTurns();
      }
      mark();
    }
  }

  private void mark() {
    System.arraycopy(registers.general, 0, markedRegisters, 0, markedRegisters.length);
    marked = true;
    markedFlags = alu.status();
    markedCycle = clock.now();
    markedInstructions = registers.instructions;
    markedDeviceRuns = clock.deviceRuns();
  }

  private void skipTurns() {
    long period = clock.now() - markedCycle;
    long turns = (Math.min(clock.calm(), bus.needsEveryPollFrom() - clock.now()) - 1) / period - 1;
    if (turns > 0) {
      long skipped = turns * (registers.instructions - markedInstructions);
      registers.instructions += skipped;
      registers.skipped += skipped;
      clock.spend((int) (turns * period));
    }
  }
}
