package io.github.dmatck.hardware.board;

import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.ObserverSlot;

/** The watchdog. It can be fed; the reset that it would cause is unmodelled. */
public final class Watchdog extends Storage {
  /** The address of its control register. */
  public static final int BASE = 0x4005_8000;

  private static final int CTRL = 0;
  private static final int LOAD = 4;
  private static final int TICK = 0x2C;
  private static final int ENABLE = 1 << 30;
  private static final int TICK_ENABLE = 1 << 9;

  /** It counts twice in a microsecond (erratum E1). */
  private static final int NANOS_PER_COUNT = 500;

  private final ClockTree clocks;
  private final ObserverSlot observer;
  private final Clock.Alarm wakeUp;
  private long due;

  /** Makes the block. */
  public Watchdog(Clock clock, ClockTree clocks, ObserverSlot observer) {
    super(TICK + 4, CTRL, 0x0700_0000, TICK, TICK_ENABLE);
    this.clocks = clocks;
    this.observer = observer;
    wakeUp = clock.newTimekeeper(this::update);
  }

  @Override
  protected int load(int offset) {
    return offset == TICK ? get(TICK) | (get(TICK) & TICK_ENABLE) << 1 : get(offset);
  }

  @Override
  protected void store(int offset, int value, int bits) {
    set(offset, value);
    if (offset <= LOAD) {
      due = clocks.nanos() + (long) NANOS_PER_COUNT * (get(LOAD) & 0xFF_FFFF);
      update();
    }
  }

  private void update() {
    boolean enabled = (get(CTRL) & ENABLE) != 0;
    boolean triggered = get(CTRL) < 0;
    if (triggered || (enabled && get(LOAD) != 0 && clocks.nanos() >= due)) {
      observer.get().unmodelled(BASE);
    } else if (enabled && get(LOAD) != 0) {
      wakeUp.ringBy(clocks.cycleAt(due));
    }
  }
}
