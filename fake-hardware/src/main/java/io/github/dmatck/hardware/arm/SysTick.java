package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.RegisterBlock;
import io.github.dmatck.hardware.sim.Ticks;

/** The core's timer, in front of the other private peripherals. It counts only when asked. */
public final class SysTick implements RegisterBlock {
  private static final int CSR = 0xE000_E010;
  private static final int RVR = CSR + 4;
  private static final int CVR = CSR + 8;
  private static final int CALIB = CSR + 12;
  private static final int ENABLE = 1;
  private static final int TICKINT = 1 << 1;
  private static final int CLKSOURCE = 1 << 2;
  private static final int COUNTFLAG = 1 << 16;
  private static final int COUNT_BITS = 0xFF_FFFF;

  private final RegisterBlock others;
  private final Nvic nvic;
  private final Clock clock;
  private final Clock.Alarm alarm;
  private final Ticks reference;
  private final Runnable usesReference;
  private int control;
  private int reload;

  /** The count as it was when its source had counted to {@link #countedTo}. */
  private int count;

  private long countedTo;

  /** It counts the reference unless told otherwise, and then runs {@code usesReference}. */
  public SysTick(
      RegisterBlock others, Nvic nvic, Clock clock, Ticks reference, Runnable usesReference) {
    this.others = others;
    this.nvic = nvic;
    this.clock = clock;
    this.reference = reference;
    this.usesReference = usesReference;
    alarm = clock.newTimekeeper(this::run);
    reference.onChange(this::run);
  }

  @Override
  public int read(int address) {
    if (address < CSR || address > CALIB) {
      return others.read(address);
    }
    catchUp();
    int value =
        switch (address) {
          case CSR -> control;
          case RVR -> reload;
          case CVR -> count;
          default -> 0;
        };
    if (address == CSR && (control & COUNTFLAG) != 0) {
      control &= ~COUNTFLAG;
      schedule();
    }
    return value;
  }

  @Override
  public void write(int address, int value) {
    catchUp();
    switch (address) {
      case CSR -> {
        control = (control & COUNTFLAG) | (value & (ENABLE | TICKINT | CLKSOURCE));
        countedTo = source();
        if ((value & (ENABLE | CLKSOURCE)) == ENABLE) {
          usesReference.run();
        }
        if ((value & TICKINT) != 0) {
          clock.keepInStep();
        }
      }
      case RVR -> reload = value & COUNT_BITS;
      case CVR -> {
        count = 0;
        control &= ~COUNTFLAG;
      }
      case CALIB -> {
        // Read-only.
      }
      default -> others.write(address, value);
    }
    schedule();
  }

  @Override
  public void write(int address, int value, int lanes) {
    if (address < CSR || address > CALIB) {
      others.write(address, value, lanes);
    } else {
      write(address, value);
    }
  }

  @Override
  public boolean isStill(int address) {
    return address == CSR ? (control & COUNTFLAG) == 0 : others.isStill(address);
  }

  @Override
  public String registerName(int address) {
    return others.registerName(address);
  }

  @Override
  public boolean isCentral() {
    return true;
  }

  @Override
  public void setHeldInReset(boolean held) {
    write(CSR, 0);
    others.setHeldInReset(held);
  }

  private void run() {
    catchUp();
    schedule();
  }

  private void catchUp() {
    long ticks = source() - countedTo;
    countedTo += ticks;
    long toZero = ticksToZero();
    if (ticks == 0 || toZero == 0) {
      return;
    }
    if (ticks < toZero) {
      count = (int) (toZero - ticks);
      return;
    }
    long past = (ticks - toZero) % (reload + 1);
    count = past == 0 ? 0 : (int) (reload + 1 - past);
    control |= COUNTFLAG;
    if ((control & TICKINT) != 0) {
      nvic.pend(Nvic.bit(Nvic.SYSTICK));
    }
  }

  private long source() {
    return (control & CLKSOURCE) != 0 ? clock.now() : (long) reference.count();
  }

  /** Returns 0 if it does not count. From 0, the reload takes a tick of its own. */
  private long ticksToZero() {
    if ((control & ENABLE) == 0) {
      return 0;
    }
    return count != 0 || reload == 0 ? count : reload + 1;
  }

  private void schedule() {
    // With the flag up and no interrupt, reaching 0 again changes nothing.
    if (ticksToZero() != 0 && (control & (COUNTFLAG | TICKINT)) != COUNTFLAG) {
      long zero = countedTo + ticksToZero();
      alarm.ringBy((control & CLKSOURCE) != 0 ? zero : reference.cycleAt((double) zero));
    }
  }
}
