package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.Sram;
import java.util.Arrays;

/** A core's memory protection, for the loads and stores of privileged code. */
public final class Mpu {
  private static final int TYPE = 0xE000_ED90;
  static final int CTRL = TYPE + 4;
  private static final int RNR = TYPE + 8;
  private static final int RBAR = TYPE + 12;
  private static final int RASR = TYPE + 16;
  // A Cortex-M33 has three more pairs, for the next regions, and later two words for kinds of
  // memory.
  private static final int LAST_ALIAS = RASR + 24;
  private static final int MAIR0 = TYPE + 0x30;

  private static final int REGIONS = 8;
  private static final int ENABLE = 1;
  private static final int ALSO_IN_HARD_FAULT = 2;
  private static final int HAS_BACKGROUND = 4;
  private static final int NAMES_REGION = 1 << 4;
  private static final int SMALLEST_SUBREGION = 32;

  private final Sram sram;
  private final Nvic nvic;
  private final int[] bases = new int[REGIONS];
  private final int[] attributes = new int[REGIONS];
  private final int[] kinds = new int[2];
  private int control;
  private int selected;

  /** Makes one that is off. */
  public Mpu(Sram sram, Nvic nvic) {
    this.sram = sram;
    this.nvic = nvic;
  }

  boolean owns(int address) {
    return address >= TYPE
        && (address <= RASR
            || (isMainline() && (address <= LAST_ALIAS || (address & ~4) == MAIR0)));
  }

  private boolean isMainline() {
    return nvic.processor().isMainline();
  }

  /** Returns the array of a Cortex-M33's register, from RBAR on. */
  private int[] wordsAt(int address) {
    return address >= MAIR0 ? kinds : (address - RBAR) % 8 == 0 ? bases : attributes;
  }

  private int placeAt(int address) {
    return address >= MAIR0
        ? (address - MAIR0) / 4
        : address <= RASR ? selected : (selected & 4) + (address - RBAR) / 8;
  }

  boolean isOn() {
    return (control & ENABLE) != 0;
  }

  void reset() {
    control = 0;
    Arrays.fill(attributes, 0);
  }

  int read(int address) {
    if (isMainline() && address >= RBAR) {
      return wordsAt(address)[placeAt(address)];
    }
    return switch (address) {
      case TYPE -> REGIONS << 8;
      case CTRL -> control;
      case RNR -> selected;
      case RBAR -> bases[selected] | selected;
      default -> attributes[selected];
    };
  }

  void write(int address, int value) {
    if (isMainline() && address >= RBAR) {
      wordsAt(address)[placeAt(address)] = value;
    } else {
      set(address, value);
    }
    // The core asks only about SRAM that is watched.
    for (int at = sram.base(); isOn() && at < sram.end(); at += SMALLEST_SUBREGION) {
      if (!permits(at, true)) {
        sram.watch(at, SMALLEST_SUBREGION);
      }
    }
  }

  private void set(int address, int value) {
    switch (address) {
      case CTRL -> control = value & 7;
      case RNR -> selected = value & (REGIONS - 1);
      case RBAR -> {
        selected = (value & NAMES_REGION) != 0 ? value & (REGIONS - 1) : selected;
        bases[selected] = value & ~0xFF;
      }
      case RASR -> attributes[selected] = value;
      default -> {
        // TYPE is read-only.
      }
    }
  }

  /** Throws {@link Halt} for an access that is forbidden. */
  void check(int address, boolean stores) {
    if (isOn()
        && !permits(address, stores)
        && (address & ~0xF_FFFF) != MemoryMap.PPB_BASE
        && ((control & ALSO_IN_HARD_FAULT) != 0 || nvic.priority(nvic.current()) >= 0)) {
      throw Halt.fault(
          Halt.FORBIDDEN, "the MPU forbids a " + (stores ? "store to" : "load from"), address);
    }
  }

  private boolean permits(int address, boolean stores) {
    return isMainline() ? permitsByLimits(address, stores) : permitsBySizes(address, stores);
  }

  /** Regions that overlap forbid everything. */
  private boolean permitsByLimits(int address, boolean stores) {
    int found = -1;
    for (int region = 0; region < REGIONS; region++) {
      if ((attributes[region] & ENABLE) != 0
          && address >>> 5 >= bases[region] >>> 5
          && address >>> 5 <= attributes[region] >>> 5) {
        if (found >= 0) {
          return false;
        }
        found = region;
      }
    }
    return found < 0 ? (control & HAS_BACKGROUND) != 0 : !stores || (bases[found] & 4) == 0;
  }

  /** The highest region that holds the address decides. */
  private boolean permitsBySizes(int address, boolean stores) {
    for (int region = REGIONS - 1; region >= 0; region--) {
      int settings = attributes[region];
      int bits = Math.max(8, (settings >> 1 & 31) + 1);
      if ((settings & ENABLE) != 0
          && Integer.toUnsignedLong(address ^ bases[region]) >> bits == 0
          && (settings >> (8 + (address >>> (bits - 3) & 7)) & 1) == 0) {
        int rights = settings >> 24 & 7;
        return rights != 0 && (!stores || rights < 4);
      }
    }
    return (control & HAS_BACKGROUND) != 0;
  }
}
