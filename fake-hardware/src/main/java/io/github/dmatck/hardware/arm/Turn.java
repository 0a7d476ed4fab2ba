package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What one turn of a loop depends on, and whether it leaves everything as it found it. */
final class Turn {
  private static final int MOST_WORDS = 64;
  private static final int TIMER = 0x4005_4000;

  /** A bit for each word of TIMER that tells the time: TIMEHR, TIMELR, TIMERAWH and TIMERAWL. */
  private static final int TIME_REGISTERS = 1 << 2 | 1 << 3 | 1 << 9 | 1 << 10;

  private final CoreRegisters registers;
  private final Alu alu;
  private final Bus bus;
  private final int[] startRegisters = new int[CoreRegisters.SLOTS];

  // Each word that the turn touched, and what it held before.
  private final int[] addresses = new int[MOST_WORDS];
  private final int[] values = new int[MOST_WORDS];
  private int words;

  /** A bit for each of those words that it stored to. */
  private long stored;

  private int start;
  private int startFlags;
  private boolean quiet;
  private boolean readsTime;

  Turn(CoreRegisters registers, Alu alu, Bus bus) {
    this.registers = registers;
    this.alu = alu;
    this.bus = bus;
  }

  void begin() {
    System.arraycopy(registers.general, 0, startRegisters, 0, startRegisters.length);
    start = registers.next();
    startFlags = alu.status();
    words = 0;
    stored = 0;
    quiet = true;
    readsTime = false;
  }

  /** Tells whether a loop that reads a register can be a wait. */
  boolean mayWaitOn(int address) {
    return isTime(address) || bus.isStill(address & ~3);
  }

  private static boolean isTime(int address) {
    int offset = address - TIMER;
    return offset >= 0 && offset < 4 * Integer.SIZE && (TIME_REGISTERS >> (offset / 4) & 1) != 0;
  }

  int load(int address, int size) {
    if (isTime(address) && !bus.isStill(address)) {
      readsTime = true;
    } else if (!MemoryMap.isFlash(address) && !MemoryMap.isRom(address)) {
      touch(address);
    }
    return bus.load(address, size);
  }

  void beforeStore(int address) {
    quiet &= MemoryMap.isSram(address);
    stored |= 1L << touch(address);
  }

  /** Tells whether the turn has so far done nothing that a device could notice. */
  boolean isQuiet() {
    return quiet;
  }

  boolean readsTime() {
    return readsTime;
  }

  boolean readsNothingElse() {
    return words == 0;
  }

  /** Returns the words that it loads and does not set itself. */
  List<Integer> inputs() {
    return IntStream.range(0, words)
        .filter(i -> (stored >> i & 1) == 0)
        .mapToObj(i -> addresses[i])
        .toList();
  }

  boolean isAtStart() {
    return registers.next() == start && registers.sp() == startRegisters[Core.SP];
  }

  /** Tells whether the next turn would do just what this one did. */
  boolean repeats() {
    return isAtStart()
        && alu.status() == startFlags
        && Arrays.equals(registers.general, 0, Core.PC, startRegisters, 0, Core.PC)
        && findsTheSame();
  }

  boolean findsTheSame() {
    for (int i = 0; i < words; i++) {
      if (!bus.isStill(addresses[i]) || bus.peek(addresses[i]) != values[i]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the word's place among those that the turn has touched. */
  private int touch(int address) {
    int word = MemoryMap.canonical(address & ~3);
    for (int i = 0; i < words; i++) {
      if (addresses[i] == word) {
        return i;
      }
    }
    quiet &= words < MOST_WORDS && bus.isStill(word);
    if (quiet) {
      addresses[words] = word;
      values[words++] = bus.peek(word);
    }
    return words - 1;
  }
}
