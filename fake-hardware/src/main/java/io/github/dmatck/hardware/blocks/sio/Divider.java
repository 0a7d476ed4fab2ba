package io.github.dmatck.hardware.blocks.sio;

import static io.github.dmatck.hardware.sim.MemoryMap.SIO_BASE;

import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.ObserverSlot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SIO's divider (H66). It works out a result at once, and notes when the chip would have it. */
final class Divider {
  static final int UDIVIDEND = SIO_BASE + 0x60;
  static final int UDIVISOR = SIO_BASE + 0x64;
  static final int SDIVIDEND = SIO_BASE + 0x68;
  static final int SDIVISOR = SIO_BASE + 0x6C;
  static final int QUOTIENT = SIO_BASE + 0x70;
  static final int REMAINDER = SIO_BASE + 0x74;
  static final int CSR = SIO_BASE + 0x78;
  static final int READY = 1;
  static final int DIRTY = 2;

  private static final int CYCLES = 8;
  private static final List<String> NAMES =
      List.of("UDIVIDEND", "UDIVISOR", "SDIVIDEND", "SDIVISOR", "QUOTIENT", "REMAINDER", "CSR");

  private final Clock clock;
  private final ObserverSlot observer;
  private final Result quotient = new Result();
  private final Result remainder = new Result();
  private int dividend;
  private int divisor;
  private long readyAt;
  private boolean dirty;

  /** A guessed result matters only if it is read: a divisor is often 0 until it is written. */
  private static final class Result {
    int value;
    @Nullable Assumption guess;

    void set(int value, @Nullable Assumption guess) {
      this.value = value;
      this.guess = guess;
    }
  }

  Divider(Clock clock, ObserverSlot observer) {
    this.clock = clock;
    this.observer = observer;
  }

  static boolean owns(int address) {
    return address >= UDIVIDEND && address <= CSR;
  }

  static String name(int address) {
    return "DIV_" + NAMES.get((address - UDIVIDEND) / 4);
  }

  int read(int address) {
    dirty &= address != QUOTIENT;
    return switch (address) {
      case UDIVIDEND, SDIVIDEND -> dividend;
      case UDIVISOR, SDIVISOR -> divisor;
      case QUOTIENT -> reveal(quotient);
      case REMAINDER -> reveal(remainder);
      default -> (isReady() ? READY : 0) | (dirty ? DIRTY : 0);
    };
  }

  void write(int address, int value) {
    dirty |= address != CSR;
    switch (address) {
      case UDIVIDEND, SDIVIDEND -> start(value, divisor, address == SDIVIDEND);
      case UDIVISOR, SDIVISOR -> start(dividend, value, address == SDIVISOR);
      case QUOTIENT -> overwrite(quotient, value, remainder);
      case REMAINDER -> overwrite(remainder, value, quotient);
      default -> {
        // CSR is read-only.
      }
    }
  }

  private void start(int top, int bottom, boolean signed) {
    dividend = top;
    divisor = bottom;
    readyAt = clock.now() + CYCLES;
    if (bottom == 0) {
      int kept = observer.follows(Alternative.DIVISION_BY_ZERO_GIVES_ZERO) ? 0 : -1;
      quotient.set(kept & (signed ? -Integer.signum(top) : -1), Assumption.DIVISION_BY_ZERO);
      remainder.set(kept & top, Assumption.DIVISION_BY_ZERO);
    } else {
      quotient.set(signed ? top / bottom : Integer.divideUnsigned(top, bottom), null);
      remainder.set(signed ? top % bottom : Integer.remainderUnsigned(top, bottom), null);
    }
  }

  private void overwrite(Result result, int value, Result other) {
    if (!isReady()) {
      other.guess = Assumption.UNFINISHED_DIVISION;
      readyAt = 0;
    }
    result.set(value, null);
  }

  private int reveal(Result result) {
    Assumption guess = isReady() ? result.guess : Assumption.UNFINISHED_DIVISION;
    if (guess != null) {
      observer.assume(guess);
    }
    boolean wrong =
        guess == Assumption.UNFINISHED_DIVISION
            && observer.follows(Alternative.UNFINISHED_DIVISION_IS_WRONG);
    return wrong ? ~result.value : result.value;
  }

  private boolean isReady() {
    return clock.now() >= readyAt;
  }
}
