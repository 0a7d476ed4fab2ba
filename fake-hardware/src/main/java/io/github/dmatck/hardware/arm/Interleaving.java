package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.MemoryMap;

/** Decides when one of two running cores must let time pass before an access to a register. */
final class Interleaving {
  /** A write that follows a read of its register within so many cycles writes it back. */
  private static final int WRITE_BACK = 32;

  /** The cycles for which an instruction stays in the flash's cache. */
  private static final int CACHED = 20_000;

  private static final int LINES = 64;

  /** How long a miss in that cache holds the core up between a read and its write-back. */
  int stall;

  private final CoreRegisters registers;
  private final MemoryAccess memory;
  private final MemoryMap map;
  private final Clock clock;
  private final long[] cachedUntil = new long[LINES];
  private int lastRead;
  private long lastReadAt;

  Interleaving(CoreRegisters registers, MemoryAccess memory, MemoryMap map, Clock clock) {
    this.map = map;
    this.registers = registers;
    this.memory = memory;
    this.clock = clock;
  }

  /**
   * Tells whether the instruction that has begun must be begun again, after the time has moved on.
   */
  boolean defers(int address, boolean stores) {
    if (!map.isTimed(address)) {
      return false;
    }
    if (stores && address == lastRead && clock.now() - lastReadAt < WRITE_BACK && misses()) {
      clock.spend(stall);
      return true;
    }
    // A loop that is being tried for a wait may read what is stale, or it could never be skipped.
    if (clock.isAhead() && (stores || memory.turn == null || !memory.turn.mayWaitOn(address))) {
      clock.pause();
      return true;
    }
    lastRead = stores || address < 0 ? 0 : address;
    lastReadAt = clock.now();
    return false;
  }

  private boolean misses() {
    int line = (registers.current() >> 1) % LINES;
    if (stall == 0 || !map.isFlash(registers.current()) || clock.now() < cachedUntil[line]) {
      return false;
    }
    cachedUntil[line] = clock.now() + CACHED;
    return true;
  }
}
