package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What one turn of a loop depends on, and whether it leaves everything as it found it. */
final class Turn {
  private static final int MOST_WORDS = 64;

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
  private final int[] startExtension;
  private boolean quiet;
  private boolean readsTime;

  /** Whether it has fenced or moved SP, which the observer holds the DMA's accesses against. */
  boolean showsItself;

  Turn(CoreRegisters registers, Alu alu, Bus bus) {
    this.registers = registers;
    this.alu = alu;
    this.bus = bus;
    startExtension = new int[registers.extension.length];
  }

  void begin() {
    System.arraycopy(registers.general, 0, startRegisters, 0, startRegisters.length);
    System.arraycopy(registers.extension, 0, startExtension, 0, startExtension.length);
    start = registers.next();
    startFlags = alu.status() | alu.dspFlags;
    words = 0;
    stored = 0;
    quiet = true;
    readsTime = false;
    showsItself = false;
  }

  /** Tells whether a loop that reads a register can be a wait. */
  boolean mayWaitOn(int address) {
    return bus.tellsTime(address) || bus.isStill(address & ~3);
  }

  void disturb() {
    quiet = false;
  }

  int load(int address, int size) {
    if (bus.tellsTime(address) && !bus.isStill(address)) {
      readsTime = true;
    } else if (!bus.map().isFlash(address) && !bus.map().isRom(address)) {
      touch(address);
    }
    return bus.load(address, size);
  }

  void beforeStore(int address) {
    quiet &= bus.map().isSram(address);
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
        && (alu.status() | alu.dspFlags) == startFlags
        && Arrays.equals(registers.extension, startExtension)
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

  /** Returns a cycle before which it is sure to find the same, even if devices run; or 0. */
  long steadyUntil() {
    long until = words == 0 ? 0 : Clock.NEVER;
    for (int i = 0; i < words && until != 0; i++) {
      until = Math.min(until, bus.steadyUntil(addresses[i]));
    }
    return until;
  }

  /** Returns the word's place among those that the turn has touched. */
  private int touch(int address) {
    int word = bus.map().canonical(address & ~3);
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
