package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.Ticks;
import java.util.Arrays;

/** TIMER and its four alarms. It counts the watchdog's tick. */
public final class Timer extends PlainRegisters {
  private static final int TIMEHW = 0x00;
  private static final int TIMELW = 0x04;
  private static final int TIMEHR = 0x08;
  private static final int TIMELR = 0x0C;
  private static final int ALARM0 = 0x10;
  private static final int ARMED = 0x20;
  private static final int TIMERAWH = 0x24;
  private static final int TIMERAWL = 0x28;
  private static final int DBGPAUSE = 0x2C;
  private static final int PAUSE = 0x30;
  private static final int INTR = 0x34;
  private static final int INTE = 0x38;
  private static final int INTF = 0x3C;
  private static final int INTS = 0x40;
  private static final int ALARMS = 4;

  private final Ticks ticks;
  private final Runnable usesTicks;
  private final IrqLines irqs;
  private final Clock.Alarm wakeUp;

  /** The time at which each armed alarm fires. */
  private final long[] due = new long[ALARMS];

  /** The time as it was when the tick's count was {@link #countedTo}. */
  private long time;

  private long countedTo;

  /** Makes the block, which runs {@code usesTicks} whenever the tick's rate matters. */
  public Timer(Clock clock, Ticks ticks, Runnable usesTicks, IrqLines irqs) {
    super(INTS + 4, DBGPAUSE, 7);
    this.ticks = ticks;
    this.usesTicks = usesTicks;
    this.irqs = irqs;
    wakeUp = clock.newTimekeeper(this::update);
    ticks.onChange(this::update);
  }

  @Override
  public boolean isStill(int address) {
    return offsetOf(address) == ARMED
        || offsetOf(address) >= INTR
        || isPaused()
        || ticks.period() == 0;
  }

  @Override
  public void setHeldInReset(boolean held) {
    super.setHeldInReset(held);
    catchUp();
    time = 0;
    update();
  }

  @Override
  protected int load(int offset) {
    if (offset == TIMELR || offset == TIMERAWL) {
      usesTicks.run();
    }
    catchUp();
    if (offset == TIMELR) {
      set(TIMEHR, (int) (time >>> 32));
    }
    return switch (offset) {
      case TIMELR, TIMERAWL -> (int) time;
      case TIMERAWH -> (int) (time >>> 32);
      case INTS -> pending();
      default -> get(offset);
    };
  }

  @Override
  protected void store(int offset, int value, int bits) {
    catchUp();
    set(offset, offset == ARMED || offset == INTR ? get(offset) & ~bits : value);
    if (offset == TIMEHW) {
      time = (long) value << 32 | Integer.toUnsignedLong(get(TIMELW));
      Arrays.setAll(due, this::nextMatch);
    } else if (offset >= ALARM0 && offset < ARMED) {
      usesTicks.run();
      int alarm = (offset - ALARM0) / 4;
      due[alarm] = nextMatch(alarm);
      set(ARMED, get(ARMED) | 1 << alarm);
    }
    update();
  }

  private long nextMatch(int alarm) {
    return time + Integer.toUnsignedLong(get(ALARM0 + 4 * alarm) - (int) time);
  }

  private void update() {
    catchUp();
    for (int alarm = 0; alarm < ALARMS; alarm++) {
      int armed = get(ARMED) & 1 << alarm;
      if (armed == 0 || due[alarm] - time <= 0) {
        set(ARMED, get(ARMED) & ~armed);
        set(INTR, get(INTR) | armed);
      } else if (!isPaused()) {
        wakeUp.ringBy(ticks.cycleAt((double) (countedTo + due[alarm] - time)));
      }
      irqs.setLine(alarm, (pending() >> alarm & 1) != 0);
    }
  }

  private void catchUp() {
    long count = (long) ticks.count();
    time += isPaused() ? 0 : count - countedTo;
    countedTo = count;
  }

  private int pending() {
    return (get(INTR) & get(INTE)) | get(INTF);
  }

  private boolean isPaused() {
    return (get(PAUSE) & 1) != 0;
  }
}
