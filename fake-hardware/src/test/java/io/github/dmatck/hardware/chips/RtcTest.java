package io.github.dmatck.hardware.chips;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.arm.SystemControl;
import io.github.dmatck.hardware.sim.Bus;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtcTest {
  private static final int BASE = 0x4005_C000;

  private final Chip chip = Boards.onTheCrystal();
  private final Bus bus = chip.bus();

  @ParameterizedTest
  @CsvSource({"0x7E821C, 0x7E821D", "0x7E921C, 0x7E9301", "0x7E9C1F, 0x7EA101"})
  void midnightBeginsTheNextDayAndRaisesTheAlarm(int date, int next) {
    bus.store32(Addresses.CLOCKS + 0x6C, Boards.ADC_FROM_CRYSTAL);
    bus.store32(BASE, 11_999);
    bus.store32(BASE + 4, date);
    bus.store32(BASE + 8, 0x0617_3B3B);
    bus.store32(BASE + 0xC, 0x11);
    bus.store32(BASE + 0x14, 1 << 30);
    bus.store32(BASE + 0x10, 1 << 28);
    bus.store32(BASE + 0x24, 1);

    chip.clock().tick(11_999);
    assertThat(bus.load32(SystemControl.ISPR) >> 25).isZero();
    chip.clock().tick(1);
    assertThat(List.of(bus.load32(BASE + 0x1C), bus.load32(BASE + 0x18))).containsExactly(0, next);
    assertThat(bus.load32(SystemControl.ISPR) >> 25).isOne();
  }

  @Test
  void h104BusCountersBeginIdleAndCountOnceGivenAnEvent() {
    assertThat(List.of(bus.load32(0x4003_0008), bus.load32(0x4003_000C))).containsExactly(0, 0x1F);
    bus.store32(0x4003_000C, 5);
    assertThat(bus.load32(0x4003_0008)).isPositive();
  }
}
