package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.blocks.Watchdog;
import io.github.dmatck.hardware.sim.Bus;

/** Whole chips for tests. */
public final class Boards {
  static final int CLK_REF = Addresses.CLOCKS + 0x30;
  static final int CLK_PERI = Addresses.CLOCKS + 0x48;
  static final int CLK_ADC = Addresses.CLOCKS + 0x60;
  static final int TICK = Addresses.WATCHDOG + Watchdog.TICK;
  static final int ENABLE = 1 << 11;
  static final int ADC_FROM_CRYSTAL = ENABLE | 3 << 5;

  private Boards() {}

  /** Returns one with its blocks released, every clock at 12 MHz, and a tick each microsecond. */
  public static Chip onTheCrystal() {
    Chip chip = new Chip(Rp2040.DESCRIPTION);
    chip.plugInTerminal();
    chip.releaseResets();
    Bus bus = chip.bus();
    bus.store32(Addresses.XOSC, 0xFA_BAA0);
    bus.store32(CLK_REF, 2);
    bus.store32(CLK_PERI, ENABLE);
    bus.store32(CLK_ADC, ADC_FROM_CRYSTAL);
    bus.store32(TICK, 1 << 9 | 12);
    return chip;
  }
}
