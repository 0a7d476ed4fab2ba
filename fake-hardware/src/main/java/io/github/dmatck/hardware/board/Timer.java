package io.github.dmatck.hardware.board;

import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.IrqLines;

/** TIMER and its four alarms. It counts microseconds, whatever the watchdog's tick is set to. */
public final class Timer extends Storage {
  private static final int TIMEHW = 0x00;
  private static final int TIMELW = 0x04;
  private static final int TIMEHR = 0x08;
  private static final int TIMELR = 0x0C;
  private static final int ALARM0 = 0x10;
  private static final int ARMED = 0x20;
  private static final int TIMERAWH = 0x24;
  private static final int TIMERAWL = 0x28;
  private static final int INTR = 0x34;
  private static final int INTE = 0x38;
  private static final int INTF = 0x3C;
  private static final int INTS = 0x40;
  private static final int ALARMS = 4;

  private final ClockTree clocks;
  private final IrqLines irqs;
  private final Clock.Alarm wakeUp;

  /** When each armed alarm fires, in microseconds since the chip's reset. */
  private final long[] due = new long[ALARMS];

  private long zero;

  /** Makes the block. */
  public Timer(Clock clock, ClockTree clocks, IrqLines irqs) {
    super(INTS + 4);
    this.clocks = clocks;
    this.irqs = irqs;
    wakeUp = clock.newTimekeeper(this::update);
    clocks.onChange(this::update);
  }

  @Override
  public boolean isStill(int address) {
    return offsetOf(address) == ARMED || offsetOf(address) >= INTR;
  }

  @Override
  public void setHeldInReset(boolean held) {
    super.setHeldInReset(held);
    zero = micros();
    update();
  }

  @Override
  protected int load(int offset) {
    long time = micros() - zero;
    if (offset == TIMELR) {
      set(TIMEHR, (int) (time >>> 32));
    }
    return switch (offset) {
      case TIMELR, TIMERAWL -> (int) time;
      case TIMERAWH -> (int) (time >>> 32);
      case INTS -> (get(INTR) & get(INTE)) | get(INTF);
      default -> get(offset);
    };
  }

  @Override
  protected void store(int offset, int value, int bits) {
    set(offset, offset == ARMED || offset == INTR ? get(offset) & ~bits : value);
    if (offset == TIMEHW) {
      zero = micros() - ((long) value << 32 | Integer.toUnsignedLong(get(TIMELW)));
    } else if (offset >= ALARM0 && offset < ARMED) {
      int alarm = (offset - ALARM0) / 4;
      due[alarm] = micros() + Integer.toUnsignedLong(value - load(TIMERAWL));
      set(ARMED, get(ARMED) | 1 << alarm);
    }
    update();
  }

  private void update() {
    for (int alarm = 0; alarm < ALARMS; alarm++) {
      int armed = get(ARMED) & 1 << alarm;
      if (armed != 0 && due[alarm] > micros()) {
        wakeUp.ringBy(clocks.cycleAt(1000 * due[alarm]));
      } else {
        set(ARMED, get(ARMED) & ~armed);
        set(INTR, get(INTR) | armed);
      }
      irqs.setLine(alarm, (load(INTS) >> alarm & 1) != 0);
    }
  }

  private long micros() {
    return clocks.nanos() / 1000;
  }
}
