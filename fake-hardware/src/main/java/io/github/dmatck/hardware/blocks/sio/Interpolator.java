package io.github.dmatck.hardware.blocks.sio;

import io.github.dmatck.hardware.sim.Revision;

/** One of a core's two interpolators (H90). */
final class Interpolator {
  // The registers, by their place. Most are the first of two or three, one for each lane.
  private static final int ACCUM = 0;
  private static final int BASE = 2;
  private static final int POP = 5;
  private static final int PEEK = 8;
  private static final int CTRL = 11;
  private static final int ADD = 13;
  private static final int BOTH_BASES = 15;

  /** The third lane, which sums the others. */
  private static final int FULL = 2;

  private static final int SIGNED = 1 << 15;
  private static final int CROSS_INPUT = 1 << 16;
  private static final int CROSS_RESULT = 1 << 17;
  private static final int ADD_RAW = 1 << 18;
  private static final int BLEND = 1 << 21;
  private static final int CLAMP = 1 << 22;
  private static final int OVERFLOW_SHIFT = 23;

  /** BLEND or CLAMP, whichever it has. */
  private final int extra;

  private final boolean rotates;
  private final int[] words = new int[ADD];

  Interpolator(Revision revision, int index) {
    rotates = revision == Revision.RP2350;
    extra = index == 0 ? BLEND : CLAMP;
  }

  int read(int address) {
    int register = address >> 2 & 15;
    return switch (register) {
      case POP, POP + 1, POP + FULL -> pop(register - POP);
      case PEEK, PEEK + 1, PEEK + FULL -> shown(register - PEEK);
      case CTRL -> words[CTRL] | overflows() << OVERFLOW_SHIFT;
      case ADD, ADD + 1 -> masked(register - ADD);
      case BOTH_BASES -> 0;
      default -> words[register];
    };
  }

  void write(int address, int value) {
    int register = address >> 2 & 15;
    switch (register) {
      case CTRL -> words[CTRL] = value & ((BLEND - 1) | extra);
      case CTRL + 1 -> words[CTRL + 1] = value & (BLEND - 1);
      case ADD, ADD + 1 -> words[ACCUM + register - ADD] += value;
      case BOTH_BASES -> {
        words[BASE] = has(has(0, BLEND) ? 1 : 0, SIGNED) ? (short) value : value & 0xFFFF;
        words[BASE + 1] = has(1, SIGNED) ? value >> 16 : value >>> 16;
      }
      default -> words[register] = value;
    }
  }

  private int pop(int lane) {
    int shown = shown(lane);
    int first = result(0);
    int second = result(1);
    words[ACCUM] = has(0, CROSS_RESULT) ? second : first;
    words[ACCUM + 1] = has(1, CROSS_RESULT) ? first : second;
    return shown;
  }

  /** FORCE_MSB changes only what the core reads. */
  private int shown(int lane) {
    return lane == FULL
        ? words[BASE + FULL] + masked(0) + (has(0, BLEND) ? 0 : masked(1))
        : result(lane) | (words[CTRL + lane] >> 19 & 3) << 28;
  }

  private int result(int lane) {
    if (has(0, BLEND)) {
      int fraction = masked(1) & 0xFF;
      long from = extended(words[BASE], 1);
      return lane == 0
          ? fraction
          : (int) (from + ((fraction * (extended(words[BASE + 1], 1) - from)) >> 8));
    } else if (lane == 0 && has(0, CLAMP)) {
      long value = extended(masked(0), 0);
      return value < extended(words[BASE], 0)
          ? words[BASE]
          : (int) Math.min(value, extended(words[BASE + 1], 0));
    }
    return words[BASE + lane] + (has(lane, ADD_RAW) ? input(lane) : masked(lane));
  }

  private int masked(int lane) {
    int above = 31 - highestBit(lane);
    int field = (shifted(lane) & -1 << (words[CTRL + lane] >> 5 & 31)) << above;
    return has(lane, SIGNED) ? field >> above : field >>> above;
  }

  /** Returns a bit for each lane whose mask cuts high bits off, and one for either. */
  private int overflows() {
    int lanes =
        (shifted(0) >>> highestBit(0) >>> 1 == 0 ? 0 : 1)
            | (shifted(1) >>> highestBit(1) >>> 1 == 0 ? 0 : 2);
    return lanes == 0 ? 0 : lanes | 4;
  }

  private int shifted(int lane) {
    int places = words[CTRL + lane] & 31;
    return rotates ? Integer.rotateRight(input(lane), places) : input(lane) >>> places;
  }

  private int highestBit(int lane) {
    return words[CTRL + lane] >> 10 & 31;
  }

  private int input(int lane) {
    return words[ACCUM + (has(lane, CROSS_INPUT) ? 1 - lane : lane)];
  }

  private long extended(int value, int lane) {
    return has(lane, SIGNED) ? value : Integer.toUnsignedLong(value);
  }

  private boolean has(int lane, int bit) {
    return (words[CTRL + lane] & bit) != 0;
  }
}
