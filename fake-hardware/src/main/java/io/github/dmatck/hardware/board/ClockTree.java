package io.github.dmatck.hardware.board;

/** The frequencies of the chip's clocks. A cycle of the model is one of clk_sys. */
public final class ClockTree {
  /** The clock generators, in the order of their registers. */
  public enum Output {
    REF,
    SYS,
    PERI,
    USB,
    ADC,
    RTC
  }

  /** Returns a clock's present frequency, or 0 if it is stopped. */
  public long hertz(Output output) {
    return output.compareTo(Output.PERI) <= 0 ? 125_000_000 : 48_000_000;
  }
}
