package io.github.dmatck.hardware.blocks;

/**
 * The RP2350's TICKS, which divides clk_ref for each core's SysTick, each timer and the watchdog.
 */
public final class TickGenerators extends PlainRegisters {
  // The generators, after those of the two cores.
  public static final int TIMER0 = 2;
  static final int WATCHDOG = 4;
  static final int COUNT = 6;

  private static final int STRIDE = 12;

  private final ClockTree clocks;

  /** Makes the block, with every tick off. */
  public TickGenerators(ClockTree clocks) {
    super(COUNT * STRIDE);
    this.clocks = clocks;
  }

  @Override
  protected int load(int offset) {
    return offset % STRIDE == 0 ? 3 * (get(offset) & 1) : get(offset);
  }

  @Override
  protected void store(int offset, int value, int bits) {
    set(offset, value);
    int control = offset - offset % STRIDE;
    clocks.divideReference(offset / STRIDE, (get(control) & 1) * (get(control + 4) & 0x1FF));
  }
}
