package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;

/** Blocks that start-up code writes to, of which the model has only that use. */
public final class SystemSettings {
  private static final int IDLE_COUNTER = 0x1F;

  private SystemSettings() {}

  /** Returns SYSCFG. */
  public static RegisterBlock config(int base, ObserverSlot observer) {
    return new PlainRegisters(0x1C) {
      @Override
      protected void store(int offset, int value, int bits) {
        set(offset, value);
        // The NMI masks, and MEMPOWERDOWN but for USB's memory.
        if ((get(0) | get(4)) != 0 || (get(0x18) & 0xBF) != 0) {
          observer.get().unmodelled(base + offset);
        }
      }
    };
  }

  /** Returns BUSCTRL. A counter that is given an event to count reads as a random number (H104). */
  public static RegisterBlock busControl(ClockTree clocks) {
    return new PlainRegisters(
        0x28, 4, 1, 0xC, IDLE_COUNTER, 0x14, IDLE_COUNTER, 0x1C, IDLE_COUNTER, 0x24, IDLE_COUNTER) {
      @Override
      public boolean isStill(int address) {
        return offsetOf(address) < 8;
      }

      @Override
      protected int load(int offset) {
        boolean isCounter = offset >= 8 && offset % 8 == 0;
        return !isCounter
            ? get(offset)
            : get(offset + 4) == IDLE_COUNTER ? 0 : clocks.noise() >>> 16;
      }
    };
  }
}
