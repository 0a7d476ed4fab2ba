package io.github.dmatck.hardware.cpu;

import io.github.dmatck.hardware.bus.Bus;
import io.github.dmatck.hardware.bus.Clock;
import java.util.Arrays;

/**
 * Makes waiting cheap. While a register is sure to keep its value and the core does nothing else
 * that shows, reading it again needs neither the bus nor the devices. A loop that comes back to the
 * very same state is skipped in whole turns. The observer sees the first and the last read.
 */
final class Polls {
  /** Compilers unroll polling loops, so one turn may hold this many reads. */
  private static final int MOST_READS_IN_A_TURN = 8;

  private static final int NOWHERE = 1;

  private final Registers registers;
  private final Alu alu;
  private final Bus bus;
  private final Clock clock;
  private final Runnable showLastRead = this::showLastRead;

  private int address;
  private int value;

  /** The first cycle in which the value may differ; 0 if no register is being polled. */
  private long steadyUntil;

  /** The cycle of the last read that the observer has not seen, or 0. */
  private long unseenRead;

  // The state at a read that may be the start of a turn.
  private final int[] markedRegisters = new int[Registers.SLOTS];
  private int markedPc;
  private int markedFlags;
  private long markedCycle;
  private long markedInstructions;
  private int readsSinceMark;

  Polls(Registers registers, Alu alu, Bus bus, Clock clock) {
    this.registers = registers;
    this.alu = alu;
    this.bus = bus;
    this.clock = clock;
  }

  /** Loads a word from the AHB, which takes one cycle. */
  int load(int address) {
    if (address == this.address) {
      if (clock.now() + 1 < steadyUntil) {
        return repeat();
      }
      forget();
    }
    end();
    clock.tick(1);
    this.address = address;
    value = bus.load32(address);
    steadyUntil =
        clock.mayLagUntil() == 0
            ? 0
            : Math.min(bus.steadyUntil(address, clock.now()), clock.mayLagUntil());
    markedPc = NOWHERE;
    readsSinceMark = MOST_READS_IN_A_TURN;
    return value;
  }

  /** Must come before anything else that a device or the observer could notice. */
  void end() {
    if (steadyUntil != 0) {
      long cycle = unseenRead;
      forget();
      if (cycle != 0) {
        clock.backdate(cycle, showLastRead);
      }
    }
  }

  boolean isOpen() {
    return steadyUntil != 0;
  }

  void forget() {
    steadyUntil = 0;
    unseenRead = 0;
  }

  private int repeat() {
    clock.spend(1);
    boolean backAtMark = registers.current() == markedPc;
    if (backAtMark
        && alu.status() == markedFlags
        && Arrays.equals(registers.general, markedRegisters)) {
      skipTurns();
    } else if (backAtMark || ++readsSinceMark > MOST_READS_IN_A_TURN) {
      mark();
    }
    unseenRead = clock.now();
    return value;
  }

  private void mark() {
    System.arraycopy(registers.general, 0, markedRegisters, 0, markedRegisters.length);
    markedPc = registers.current();
    markedFlags = alu.status();
    markedCycle = clock.now();
    markedInstructions = registers.instructions;
    readsSinceMark = 0;
  }

  private void skipTurns() {
    long period = clock.now() - markedCycle;
    long turns = Math.min(steadyUntil - 1 - clock.now(), Integer.MAX_VALUE) / period;
    long skipped = turns * (registers.instructions - markedInstructions);
    registers.instructions += skipped;
    registers.skipped += skipped;
    clock.spend((int) (turns * period));
    markedPc = NOWHERE;
  }

  private void showLastRead() {
    bus.load32(address);
  }
}
