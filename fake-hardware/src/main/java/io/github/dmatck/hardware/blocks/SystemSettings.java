package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;

/** Blocks that start-up code writes to, of which the model has only that use. */
public final class SystemSettings {
  private static final int USB_SIE_CTRL = 0x4C;

  private SystemSettings() {}

  /** Returns SYSCFG. */
  public static RegisterBlock config(int base, ObserverSlot observer) {
    return new PlainRegisters(0x1C) {
      @Override
      protected void store(int offset, int value, int bits) {
        set(offset, value);
        // PROC0_NMI_MASK, and MEMPOWERDOWN but for USB's memory.
        if (get(0) != 0 || (get(0x18) & 0xBF) != 0) {
          observer.get().unmodelled(base + offset);
        }
      }
    };
  }

  /** Returns PSM. */
  public static RegisterBlock power(int base, ObserverSlot observer) {
    return new PlainRegisters(0x10, 0xC, 0x1_FFFF) {
      @Override
      protected void store(int offset, int value, int bits) {
        set(offset, value);
        // FRCE_OFF but for SIO and the second core, which start-up code resets (H85).
        if ((get(4) & 0xBFFF) != 0) {
          observer.get().unmodelled(base + offset);
        }
      }
    };
  }

  /** Returns BUSCTRL, without its counters. */
  public static RegisterBlock busPriority() {
    return new PlainRegisters(8, 4, 1) {
      @Override
      public Presence presenceAt(int address) {
        return offsetOf(address) < 8 ? Presence.MODELLED : Presence.UNMODELLED;
      }
    };
  }

  /**
   * Returns USB's registers. The SDK powers its transceiver down, even in a program without USB.
   */
  public static RegisterBlock usbPower() {
    return new PlainRegisters(USB_SIE_CTRL + 4) {
      @Override
      public Presence presenceAt(int address) {
        return offsetOf(address) == USB_SIE_CTRL ? Presence.MODELLED : Presence.UNMODELLED;
      }
    };
  }
}
