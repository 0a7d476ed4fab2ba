package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;
import io.github.dmatck.hardware.sim.Revision;

/** Blocks that start-up code writes to, of which the model has only that use. */
public final class SystemSettings {
  private static final int IDLE_COUNTER = 0x1F;

  private SystemSettings() {}

  /** Returns SYSCFG. */
  public static RegisterBlock config(Revision revision, int base, ObserverSlot observer) {
    return new PlainRegisters(0x1C) {
      @Override
      protected void store(int offset, int value, int bits) {
        set(offset, value);
        // The NMI masks, and MEMPOWERDOWN but for USB's memory.
        if (revision == Revision.RP2040
            ? (get(0) | get(4) | (get(0x18) & 0xBF)) != 0
            : (get(0x10) & ~0x400) != 0) {
          observer.get().unmodelled(base + offset);
        }
      }
    };
  }

  /** Returns BUSCTRL. A counter that is given an event to count reads as a random number (H104). */
  public static RegisterBlock busControl(Revision revision, ClockTree clocks) {
    int first = revision.pick(8, 12);
    int[] atReset = {
      4,
      1,
      first + 4,
      IDLE_COUNTER,
      first + 12,
      IDLE_COUNTER,
      first + 20,
      IDLE_COUNTER,
      first + 28,
      IDLE_COUNTER
    };
    return new PlainRegisters(first + 32, atReset) {
      @Override
      public boolean isStill(int address) {
        return offsetOf(address) < first;
      }

      @Override
      protected int load(int offset) {
        boolean isCounter = offset >= first && (offset - first) % 8 == 0;
        return !isCounter
            ? get(offset)
            : get(offset + 4) == IDLE_COUNTER ? 0 : clocks.noise() >>> 16;
      }
    };
  }

  /**
   * Returns the RP2350's POWMAN: the regulator, the cause of the last reset and the scratch words.
   */
  public static RegisterBlock powerManager() {
    return new PlainRegisters(
        0xE0, 0x04, 0x8050, 0x08, 0x10, 0x0C, 0xB0, 0x1C, 0xB1, 0x2C, 1 << 16) {
      @Override
      public Presence presenceAt(int address) {
        return offsetOf(address) <= 0x34 || (offsetOf(address) >= 0xB0 && offsetOf(address) < 0xE0)
            ? Presence.MODELLED
            : Presence.UNMODELLED;
      }

      @Override
      protected void store(int offset, int value, int bits) {
        // The upper half is a password, but in the scratch words.
        set(offset, offset >= 0xB0 ? value : (get(offset) & ~0xFFFF) | (value & 0xFFFF));
      }
    };
  }

  /**
   * Returns its BOOTRAM: code that enters XIP again, the flash's size, and eight locks (M20, M21).
   */
  public static RegisterBlock bootRam() {
    int returns = 0x4770;
    int firstLock = 0x80C;
    return new PlainRegisters(firstLock + 32, 0, returns, 0x200, 0x0C00, firstLock - 4, 0xFF) {
      @Override
      public boolean isStill(int address) {
        return offsetOf(address) < firstLock;
      }

      @Override
      protected int load(int offset) {
        if (offset < firstLock) {
          return get(offset);
        }
        int claimed = get(firstLock - 4) & 1 << ((offset - firstLock) / 4);
        set(firstLock - 4, get(firstLock - 4) & ~claimed);
        return claimed;
      }

      @Override
      protected void store(int offset, int value, int bits) {
        if (offset < firstLock) {
          set(offset, value);
        } else {
          set(firstLock - 4, get(firstLock - 4) | 1 << ((offset - firstLock) / 4));
        }
      }
    };
  }

  /** Returns its TRNG, which has six words ready whenever its source is on. */
  public static RegisterBlock randomSource(ClockTree clocks, IrqLines irqs, int irq) {
    return new PlainRegisters(0x1EC, 0x100, 0xF) {
      @Override
      public boolean isStill(int address) {
        return !isData(offsetOf(address));
      }

      @Override
      protected int load(int offset) {
        return isData(offset)
            ? clocks.noise()
            : offset == 0x104 || offset == 0x110 ? get(0x12C) & 1 : get(offset);
      }

      @Override
      protected void store(int offset, int value, int bits) {
        set(offset, value);
        irqs.setLine(irq, (get(0x12C) & ~get(0x100) & 1) != 0);
      }

      private boolean isData(int offset) {
        return offset >= 0x114 && offset < 0x12C;
      }
    };
  }
}
