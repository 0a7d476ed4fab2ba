package io.github.dmatck.machine;

import io.github.dmatck.hardware.chips.ChipDescription;
import io.github.dmatck.hardware.chips.Rp2040;

/** Chooses the chip for each kind of run. */
public final class Chips {
  /** With the kit's test ports plugged in. */
  public static final ChipDescription FOR_SCENARIOS = Rp2040.WITH_TEST_PORTS;

  public static final ChipDescription FOR_PROGRAMS = Rp2040.DESCRIPTION;

  private Chips() {}
}
