package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.hardware.sim.Ticks;
import java.util.Arrays;

/** A timer and its four alarms. */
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

  /** The RP2350's choice of clk_sys in place of the tick. */
  private static final int SOURCE = 0x38;

  private static final int ALARMS = 4;

  /** Where INTR is. INTE, INTF and INTS follow. */
  private final int flags;

  private final int firstIrq;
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
  public Timer(
      Revision revision,
      Clock clock,
      Ticks ticks,
      Runnable usesTicks,
      IrqLines irqs,
      int firstIrq) {
    super(revision.pick(0x44, 0x4C), DBGPAUSE, 7);
    flags = revision.pick(0x34, 0x3C);
    this.firstIrq = firstIrq;
    this.ticks = ticks;
    this.usesTicks = usesTicks;
    this.irqs = irqs;
    wakeUp = clock.newTimekeeper(this::update);
    ticks.onChange(this::update);
  }

  @Override
  public Presence presenceAt(int address) {
    return offsetOf(address) == SOURCE && flags > SOURCE
        ? Presence.UNMODELLED
        : super.presenceAt(address);
  }

  @Override
  public boolean tellsTime(int address) {
    int offset = offsetOf(address);
    return offset == TIMEHR || offset == TIMELR || offset == TIMERAWH || offset == TIMERAWL;
  }

  @Override
  public boolean isStill(int address) {
    return offsetOf(address) == ARMED
        || offsetOf(address) >= flags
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
      default -> offset == flags + 12 ? pending() : get(offset);
    };
  }

  @Override
  protected void store(int offset, int value, int bits) {
    catchUp();
    set(offset, offset == ARMED || offset == flags ? get(offset) & ~bits : value);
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
        set(flags, get(flags) | armed);
      } else if (!isPaused()) {
        wakeUp.ringBy(ticks.cycleAt((double) (countedTo + due[alarm] - time)));
      }
      irqs.setLine(firstIrq + alarm, (pending() >> alarm & 1) != 0);
    }
  }

  private void catchUp() {
    long count = (long) ticks.count();
    time += isPaused() ? 0 : count - countedTo;
    countedTo = count;
  }

  private int pending() {
    return (get(flags) & get(flags + 4)) | get(flags + 8);
  }

  private boolean isPaused() {
    return (get(PAUSE) & 1) != 0;
  }
}
