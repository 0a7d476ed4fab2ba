package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.Ticks;
import java.time.Month;
import java.util.stream.Stream;

/** The real-time clock and its alarm. */
public final class Rtc extends PlainRegisters {
  private static final int DIVIDER = 0x00;
  private static final int SETUP_DATE = 0x04;
  private static final int SETUP_TIME = 0x08;
  private static final int CTRL = 0x0C;
  private static final int ALARM_DATE = 0x10;
  private static final int ALARM_TIME = 0x14;
  private static final int DATE = 0x18;
  private static final int TIME = 0x1C;
  private static final int INTR = 0x20;
  private static final int INTE = 0x24;
  private static final int INTF = 0x28;
  private static final int INTS = 0x2C;
  private static final int ENABLE = 1;
  private static final int LOAD = 1 << 4;
  private static final int NO_LEAP_YEAR = 1 << 8;
  private static final int MATCH_ENA = 1 << 28;

  /** A part of the date or the time, and the bit that has the alarm compare it. */
  private record Field(int register, int shift, int mask, int compared) {}

  private static final Field SECOND = new Field(TIME, 0, 63, 28);
  private static final Field MINUTE = new Field(TIME, 8, 63, 29);
  private static final Field HOUR = new Field(TIME, 16, 31, 30);
  private static final Field WEEKDAY = new Field(TIME, 24, 7, 31);
  private static final Field DAY = new Field(DATE, 0, 31, 24);
  private static final Field MONTH = new Field(DATE, 8, 15, 25);
  private static final Field YEAR = new Field(DATE, 12, 4095, 26);

  private final Ticks ticks;
  private final IrqLines irqs;
  private final int irq;
  private final Clock.Alarm wakeUp;

  /** The count of clk_rtc at which the present second began. */
  private double secondBegan;

  /** Makes the block. */
  public Rtc(Clock clock, ClockTree clocks, IrqLines irqs, int irq) {
    super(INTS + 4);
    this.irqs = irqs;
    this.irq = irq;
    ticks = clocks.ownTicks();
    wakeUp = clock.newTimekeeper(this::update);
    ticks.onChange(this::update);
  }

  @Override
  public void setHeldInReset(boolean held) {
    super.setHeldInReset(held);
    update();
  }

  @Override
  protected int load(int offset) {
    return switch (offset) {
      case CTRL -> get(CTRL) | (get(CTRL) & ENABLE) << 1;
      case ALARM_DATE -> get(ALARM_DATE) | (get(ALARM_DATE) & MATCH_ENA) << 1;
      case INTR -> matches() ? 1 : 0;
      case INTS -> (load(INTR) & get(INTE)) | get(INTF);
      default -> get(offset);
    };
  }

  @Override
  protected void store(int offset, int value, int bits) {
    if (offset == CTRL) {
      secondBegan = (get(CTRL) & ENABLE) == 0 || (value & LOAD) != 0 ? ticks.count() : secondBegan;
      set(CTRL, value & (ENABLE | NO_LEAP_YEAR));
      if ((value & LOAD) != 0) {
        set(DATE, get(SETUP_DATE));
        set(TIME, get(SETUP_TIME));
      }
    } else if (offset != DATE && offset != TIME) {
      set(offset, offset == ALARM_DATE ? value & ~(MATCH_ENA << 1) : value);
    }
    update();
  }

  private void update() {
    int second = (get(DIVIDER) & 0xFFFF) + 1;
    while ((get(CTRL) & ENABLE) != 0 && ticks.count() >= secondBegan + second) {
      secondBegan += second;
      countSecond();
    }
    if ((get(CTRL) & ENABLE) != 0) {
      wakeUp.ringBy(ticks.cycleAt(secondBegan + second));
    }
    irqs.setLine(irq, load(INTS) != 0);
  }

  private void countSecond() {
    if (wraps(SECOND, 0, 59) && wraps(MINUTE, 0, 59) && wraps(HOUR, 0, 23)) {
      wraps(WEEKDAY, 0, 6);
      boolean isLeapYear = valueOf(YEAR) % 4 == 0 && (get(CTRL) & NO_LEAP_YEAR) == 0;
      int days = Month.of(Math.max(1, Math.min(12, valueOf(MONTH)))).length(isLeapYear);
      if (wraps(DAY, 1, days) && wraps(MONTH, 1, 12)) {
        wraps(YEAR, 0, YEAR.mask());
      }
    }
  }

  /** Counts a field on, and tells whether it has begun again. */
  private boolean wraps(Field field, int first, int last) {
    boolean wraps = valueOf(field) >= last;
    int change = (wraps ? first : valueOf(field) + 1) - valueOf(field);
    set(field.register(), get(field.register()) + (change << field.shift()));
    return wraps;
  }

  private int valueOf(Field field) {
    return get(field.register()) >> field.shift() & field.mask();
  }

  private boolean matches() {
    return (get(ALARM_DATE) & MATCH_ENA) != 0
        && Stream.of(SECOND, MINUTE, HOUR, WEEKDAY, DAY, MONTH, YEAR)
            .allMatch(
                field -> {
                  int alarm = get(field.register() == TIME ? ALARM_TIME : ALARM_DATE);
                  return (alarm >> field.compared() & 1) == 0
                      || (alarm >> field.shift() & field.mask()) == valueOf(field);
                });
  }
}
