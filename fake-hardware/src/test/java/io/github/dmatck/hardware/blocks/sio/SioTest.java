package io.github.dmatck.hardware.blocks.sio;

import static io.github.dmatck.hardware.blocks.sio.Divider.CSR;
import static io.github.dmatck.hardware.blocks.sio.Divider.DIRTY;
import static io.github.dmatck.hardware.blocks.sio.Divider.QUOTIENT;
import static io.github.dmatck.hardware.blocks.sio.Divider.READY;
import static io.github.dmatck.hardware.blocks.sio.Divider.REMAINDER;
import static io.github.dmatck.hardware.blocks.sio.Divider.SDIVIDEND;
import static io.github.dmatck.hardware.blocks.sio.Divider.SDIVISOR;
import static io.github.dmatck.hardware.blocks.sio.Divider.UDIVIDEND;
import static io.github.dmatck.hardware.blocks.sio.Divider.UDIVISOR;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.sim.Assumption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SioTest extends ChipFixture {
  @Test
  void h65CpuidIsZeroAndTakesOneCycle() {
    assertThat(chip.board(0, 0).cpu().load32(Sio.CPUID)).isZero();
    assertThat(clock.now()).isEqualTo(1);
  }

  @Test
  void h65ReadClaimsSpinlockAndWriteFreesIt() {
    int last = Sio.SPINLOCK0 + 4 * 31;
    assertThat(bus.load32(last)).isEqualTo(1 << 31);
    assertThat(bus.load32(last)).isZero();
    assertThat(bus.load32(Sio.SPINLOCK0)).isEqualTo(1);
    bus.store32(last, 0);
    assertThat(bus.load32(Sio.SPINLOCK_ST)).isEqualTo(1);
    chip.restore();
    assertThat(bus.load32(Sio.SPINLOCK_ST)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"true, -7, 2, -3, -1", "true, 7, -2, -3, 1", "false, -7, 2, 2147483644, 1"})
  void h66LastOperandWriteSetsTheSignedness(
      boolean signed, int dividend, int divisor, int quotient, int remainder) {
    bus.store32(signed ? UDIVIDEND : SDIVIDEND, dividend);
    bus.store32(signed ? SDIVISOR : UDIVISOR, divisor);
    clock.tick(7);
    assertThat(bus.load32(CSR)).isEqualTo(DIRTY);
    clock.tick(1);

    assertThat(bus.load32(REMAINDER)).isEqualTo(remainder);
    assertThat(bus.load32(CSR)).isEqualTo(READY | DIRTY);
    assertThat(bus.load32(QUOTIENT)).isEqualTo(quotient);
    assertThat(bus.load32(CSR)).isEqualTo(READY);
  }

  @Test
  void h66WritingResultCancelsTheDivision() {
    bus.store32(UDIVISOR, 3);
    bus.store32(QUOTIENT, 42);

    assertThat(bus.load32(CSR)).isEqualTo(READY | DIRTY);
    assertThat(bus.load32(QUOTIENT)).isEqualTo(42);
    expectAssumed();
    bus.load32(REMAINDER);
    expectAssumed(Assumption.UNFINISHED_DIVISION);
  }

  @Test
  void h66EarlyResultsAndDivisionByZeroAreGuesses() {
    bus.store32(UDIVIDEND, 9);
    expectAssumed();
    bus.load32(QUOTIENT);
    expectAssumed(Assumption.UNFINISHED_DIVISION);
    clock.tick(8);
    assertThat(bus.load32(REMAINDER)).isEqualTo(9);
    assertThat(bus.load32(QUOTIENT)).isEqualTo(-1);
    expectAssumed(Assumption.DIVISION_BY_ZERO);
  }
}
