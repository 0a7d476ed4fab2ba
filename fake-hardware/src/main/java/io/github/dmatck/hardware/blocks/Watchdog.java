package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.hardware.sim.Ticks;
import java.util.List;

/** The watchdog and, on an RP2040, its tick (H106). It leaves the reset itself to the observer. */
public final class Watchdog extends PlainRegisters {

  /** The offset of the register that sets the tick up. */
  public static final int TICK = 0x2C;

  private static final int CTRL = 0;
  private static final int LOAD = 4;
  private static final int REASON = 8;
  private static final int SCRATCH0 = 0x0C;
  private static final int BOOT_MAGIC = 0xB007_C0D3;
  private static final int ENABLE = 1 << 30;
  private static final int TICK_ENABLE = 1 << 9;
  private static final int TICK_CYCLES = TICK_ENABLE - 1;

  private static final int CYCLES_TO_SET_TICK_UP = 250_000;

  private final Revision revision;
  private final int base;
  private final Clock clock;
  private final ClockTree clocks;
  private final Ticks ticks;
  private final PowerStates power;
  private final ObserverSlot observer;
  private final Clock.Alarm wakeUp;
  private final Clock.Alarm patience;

  /** The ticks that were left when the tick's count was {@link #countedTo}. */
  private double left;

  private double countedTo;

  /** Makes the block. */
  public Watchdog(
      Revision revision,
      int base,
      Clock clock,
      ClockTree clocks,
      PowerStates power,
      ObserverSlot observer) {
    super(TICK + 4, CTRL, 0x0700_0000, TICK, revision.pick(TICK_ENABLE, 0));
    this.revision = revision;
    this.base = base;
    this.clocks = clocks;
    this.power = power;
    this.observer = observer;
    this.clock = clock;
    ticks = clocks.tick(TickGenerators.WATCHDOG);
    patience = clock.newAlarm(this::checkTick);
    wakeUp = clock.newTimekeeper(this::update);
    ticks.onChange(this::update);
  }

  /** Says what the model lacks at an address that it has reported. */
  public static String describeLack(int address) {
    return offsetOf(address) == CTRL
        ? "a reset by the watchdog"
        : offsetOf(address) == LOAD
            ? "a watchdog that resets only a part of the chip"
            : "a tick for its timer while WATCHDOG_TICK has 0 cycles";
  }

  /** Takes over what outlasts the reset that another one has caused. */
  public void inherit(Watchdog old) {
    for (int offset = REASON; offset < TICK; offset += 4) {
      set(offset, old.get(offset));
    }
  }

  /**
   * Returns the stack pointer and the entry that the scratch words ask the ROM for, once (H107).
   */
  public List<Integer> takeBootRequest() {
    int first = SCRATCH0 + 16;
    if (get(first) != BOOT_MAGIC || (get(first + 4) ^ get(first + 12)) != -BOOT_MAGIC) {
      return List.of();
    }
    set(first, 0);
    return List.of(get(first + 8), get(first + 12));
  }

  /**
   * Hears that something counts the tick. No source says what one of 0 cycles does, as at reset.
   * That is reported unless it is soon set up, as when a log reads the time before start-up.
   */
  public void tickIsUsed() {
    if (isTickUndefined()) {
      patience.ringBy(clock.now() + CYCLES_TO_SET_TICK_UP);
    }
  }

  private void checkTick() {
    if (isTickUndefined()) {
      observer.get().unmodelled(base + TICK);
    }
  }

  private boolean isTickUndefined() {
    return ticks.period() == 0 && (get(TICK) & (TICK_ENABLE | TICK_CYCLES)) == TICK_ENABLE;
  }

  @Override
  protected int load(int offset) {
    return offset == TICK ? get(TICK) | (get(TICK) & TICK_ENABLE) << 1 : get(offset);
  }

  @Override
  protected void store(int offset, int value, int bits) {
    left -= isCounting() ? ticks.count() - countedTo : 0;
    countedTo = ticks.count();
    set(offset, offset == REASON ? get(REASON) : value);
    if (offset == TICK && revision == Revision.RP2040) {
      clocks.divideReference(0, (value & TICK_ENABLE) == 0 ? 0 : value & TICK_CYCLES);
    } else if (offset == LOAD) {
      // Erratum RP2040-E1: it counts twice in each tick.
      left = (double) (value & 0xFF_FFFF) / revision.pick(2, 1);
    }
    update();
  }

  private boolean isCounting() {
    return (get(CTRL) & ENABLE) != 0 && get(LOAD) != 0;
  }

  private void update() {
    boolean triggered = get(CTRL) < 0;
    if (triggered || (isCounting() && ticks.count() >= countedTo + left)) {
      set(REASON, triggered ? 2 : 1);
      set(CTRL, 0);
      if (power.letsWatchdogResetAll()) {
        observer.get().rebooting(base);
      } else {
        observer.get().unmodelled(base + LOAD);
      }
    } else if (isCounting()) {
      wakeUp.ringBy(ticks.cycleAt(countedTo + left));
    }
  }
}
