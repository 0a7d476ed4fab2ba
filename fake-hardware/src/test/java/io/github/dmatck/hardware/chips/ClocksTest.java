package io.github.dmatck.hardware.chips;

import static io.github.dmatck.hardware.chips.Boards.CLK_ADC;
import static io.github.dmatck.hardware.chips.Boards.CLK_PERI;
import static io.github.dmatck.hardware.chips.Boards.TICK;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.sim.Bus;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A block runs at the rate of its own clock, and not without it. A microsecond is 12 cycles. */
class ClocksTest {
  private static final int TIMER = 0x4005_4000;
  private static final int ALARM = TIMER + 0x10;
  private static final int TIME = TIMER + 0x28;
  private static final int PAUSE = TIMER + 0x30;
  private static final int FIRED = TIMER + 0x34;
  private static final int SYSTICK = 0xE000_E010;
  private static final int PLL = 0x4002_8000;
  private static final int READY = 1 << 8;
  private static final int SAMPLE = 96;

  private Chip chip;
  private Bus bus;
  private Recorder recorder;

  @BeforeEach
  void start() {
    use(Boards.onTheCrystal());
  }

  @Test
  void bootRomHasReleasedTimerAndPads() {
    use(new Chip(Rp2040.DESCRIPTION));
    bus.store32(TICK, 1 << 9 | 1);
    tick(50);

    assertThat(bus.load32(TIME)).isEqualTo(50);
    assertThat(bus.load32(0x4001_C004)).isEqualTo(0x56);
    assertThat(bus.load32(Addresses.RESET_DONE)).isEqualTo(1 << 21 | 1 << 9 | 1 << 8 | 1 << 6);
    assertThat(recorder.assumed).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0x400080A0, -1",
    "0x400080A4, 0x7FFF",
    "0x400080A8, -1",
    "0x400080AC, 0x7FFF",
    "0x40008008, 1",
    "0x40008014, 1",
    "0x40008020, 1",
    "0x4000802C, 1",
    "0x40008004, 0x100",
    "0x40024004, 0",
    "0x4005402C, 7"
  })
  void registerHasItsValueAtReset(int address, int value) {
    assertThat(new Chip(Rp2040.DESCRIPTION).bus().load32(address)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({"0x40054030, 1, 0", "0x4005802C, 12, 0x20C"})
  void timerAndItsAlarmWaitWhilePausedOrWithoutTick(int register, int stop, int go) {
    bus.store32(ALARM, 20);
    tick(120);
    bus.store32(register, stop);
    tick(1200);
    assertThat(List.of(bus.load32(TIME), bus.load32(FIRED))).containsExactly(10, 0);
    assertThat(bus.isStill(TIME)).isTrue();

    bus.store32(register, go);
    tick(119);
    assertThat(bus.load32(FIRED)).isZero();
    tick(1);
    assertThat(List.of(bus.load32(TIME), bus.load32(FIRED))).containsExactly(20, 1);
    assertThat(bus.load32(PAUSE)).isZero();
  }

  @Test
  void timerAndWatchdogCountTicksOfAnyRate() {
    bus.store32(TICK, 1 << 9 | 3);
    bus.store32(0x4001_0008, 0x1_FFFC);
    bus.store32(Addresses.WATCHDOG + 4, 200);
    bus.store32(Addresses.WATCHDOG, 1 << 30);

    tick(299);
    assertThat(lacked()).isEmpty();
    tick(1);
    assertThat(bus.load32(TIME)).isEqualTo(100);
    assertThat(lacked()).containsExactly("a reset by the watchdog");
  }

  @Test
  void alarmMatchesTheTimeThatWasWritten() {
    bus.store32(ALARM, 1000);
    bus.store32(TIMER + 4, 990);
    bus.store32(TIMER, 0);
    tick(120);

    assertThat(bus.load32(FIRED)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {ALARM, SYSTICK})
  void tickThatIsNeverSetUpIsUnmodelled(int register) {
    use(new Chip(Rp2040.DESCRIPTION));

    bus.store32(register, 1);
    tick(1_000_000);

    assertThat(lacked()).singleElement().asString().contains("WATCHDOG_TICK");
  }

  @Test
  void logMayReadTheTimeBeforeStartUp() {
    use(new Chip(Rp2040.DESCRIPTION));
    tick(1000);

    assertThat(bus.load32(TIME)).isZero();
    bus.store32(TICK, 1 << 9 | 12);
    tick(1_000_000);

    assertThat(lacked()).isEmpty();
  }

  @Test
  void adapterWithoutStartUpHasItsMicroseconds() {
    use(new Chip(Rp2040.DESCRIPTION));
    chip.releaseResets();
    tick((int) chip.clocks().cycleAt(100_000));

    assertThat(bus.load32(TIME)).isEqualTo(100);
    assertThat(lacked()).isEmpty();
  }

  @Test
  void sysTickKeepsItsMicrosecondsThroughClockChange() {
    bus.store32(SYSTICK + 4, 999);
    bus.store32(SYSTICK, 1);
    tick(1200);
    bus.store32(PLL + 8, 120);
    bus.store32(PLL + 12, 6 << 16 | 2 << 12);
    bus.store32(PLL + 4, 4);
    bus.store32(Addresses.CLOCKS + 0x3C, 1);
    tick(12_000);

    assertThat(chip.clocks().hertz()).isEqualTo(120_000_000);
    assertThat(bus.load32(SYSTICK + 8)).isEqualTo(1000 - 200);
    assertThat(bus.load32(TIME)).isEqualTo(200);
  }

  @Test
  void ringHeedsItsDivider() {
    use(new Chip(Rp2040.DESCRIPTION));
    bus.store32(Addresses.ROSC + 0x10, 0xAA4);

    assertThat(chip.clocks().hertz()).isEqualTo(26_000_000);
  }

  @Test
  void adcIsReadyBetweenConversionsAndStopsThereAtOnce() {
    bus.store32(Addresses.ADC + 8, 1);
    bus.store32(Addresses.ADC + 0x10, 999 << 8);
    bus.store32(Addresses.ADC, 9);
    for (int cycle = 0; cycle < 1500; cycle++, tick(1)) {
      assertThat(bus.load32(Addresses.ADC) & READY)
          .as("at %d", cycle)
          .isEqualTo(cycle % 1000 < SAMPLE ? 0 : READY);
    }
    assertThat(chip.clock().nextEvent()).as("READY's fall is an event").isEqualTo(2000);

    bus.store32(Addresses.ADC, 1);
    tick(2000);
    assertThat(samples()).isEqualTo(2);
  }

  @Test
  void adcWithoutDividerIsNeverReady() {
    bus.store32(Addresses.ADC, 9);
    for (int cycle = 0; cycle < 3 * SAMPLE; cycle++, tick(1)) {
      assertThat(bus.load32(Addresses.ADC) & READY).isZero();
    }
  }

  /** The second is enabled, but its PLL is off. */
  @ParameterizedTest
  @CsvSource({"0x060", "0x800"})
  void adcWaitsForItsClock(int control) {
    bus.store32(CLK_ADC, control);
    bus.store32(Addresses.ADC + 8, 1);
    bus.store32(Addresses.ADC, 5);
    tick(10_000);
    assertThat(samples()).isZero();

    bus.store32(CLK_ADC, Boards.ADC_FROM_CRYSTAL);
    tick(SAMPLE);
    assertThat(samples()).isEqualTo(1);
  }

  @Test
  void uartAndSpiWaitForTheirClock() {
    bus.store32(CLK_PERI, 0);
    bus.store32(Addresses.UART0 + 0x24, 1);
    bus.store32(Addresses.UART0 + 0x2C, 0x70);
    bus.store32(Addresses.UART0 + 0x30, 0x301);
    bus.store32(Addresses.UART0, 'a');
    bus.store32(Addresses.SPI0, 7);
    bus.store32(Addresses.SPI0 + 0x10, 2);
    bus.store32(Addresses.SPI0 + 4, 2);
    bus.store32(Addresses.SPI0 + 8, 'a');
    tick(10_000);
    assertThat(List.of(chip.uart(0).isBusy(), chip.spi(0).isBusy())).containsOnly(true);

    bus.store32(CLK_PERI, Boards.ENABLE);
    tick(200);
    assertThat(List.of(chip.uart(0).isBusy(), chip.spi(0).isBusy())).containsOnly(false);
  }

  @ParameterizedTest
  @CsvSource({
    "0x40024008, 0x636F6D61, dormant mode",
    "0x4006000C, 0x636F6D61, dormant mode",
    "0x40024000, 0xD1EAA0, clk_sys is stopped",
    "0x4000803C, 1, clk_sys is stopped",
    "0x40008048, 0x8A0, a clock on a pin",
    "0x4000B0A0, 0x20, gated",
    "0x4000B0AC, 0x20, gated",
    "0x40004000, 0x800, NMI",
    "0x40004018, 1, powered down",
    "0x40010004, 0x40, powered off",
    "0x1400000C, 0, counters"
  })
  void whatIsNotModelledIsNamed(int register, int value, String words) {
    bus.store32(register, value);

    assertThat(lacked()).singleElement().asString().contains(words);
  }

  @ParameterizedTest
  @CsvSource({
    "0x40060000, 0xD1EAA0",
    "0x4000B0A0, 0xC0",
    "0x4000B0A4, 0xC00",
    "0x40010004, 0x14000"
  })
  void switchingOffWhatIsUnusedIsModelled(int register, int value) {
    bus.store32(register, value);

    assertThat(lacked()).isEmpty();
  }

  private void use(Chip other) {
    chip = other;
    bus = chip.bus();
    recorder = new Recorder(chip);
    chip.observe(recorder);
  }

  private void tick(int cycles) {
    chip.clock().tick(cycles);
  }

  private int samples() {
    return bus.load32(Addresses.ADC + 8) >> 16 & 15;
  }

  private List<String> lacked() {
    return recorder.unmodelled.stream().map(chip::describeLack).toList();
  }
}
