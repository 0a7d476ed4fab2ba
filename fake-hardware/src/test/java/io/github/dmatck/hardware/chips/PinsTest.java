package io.github.dmatck.hardware.chips;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What PWM and PIO do to GPIO 0, and what IO_BANK0 latches of it. */
class PinsTest {
  private static final int INTR = Addresses.IO_BANK + 0xF0;
  private static final int FELL = 4;
  private static final int ROSE = 8;
  private static final int PIO = MemoryMap.PIO0_BASE;
  private static final int STICKY = 1 << 17;
  private static final int SET_PINS = 0xE000;
  private static final int SET_PINDIRS = 0xE080;
  private static final int OUT_PINS = 0x6000;
  private static final int NOP = 0xA042;

  private final Chip chip = Boards.onTheCrystal();
  private final Bus bus = chip.bus();

  /** The output is inverted, so it starts low, rises at the level, and falls on its way back. */
  @ParameterizedTest
  @CsvSource({
    "5, 50, 49, 0",
    "5, 50, 60, 8",
    "5, 50, 110, 12",
    "5, 50, 100000, 12",
    "5, 100, 100000, 0",
    "7, 50, 149, 8",
    "7, 50, 150, 12"
  })
  void pwmEdgesAreLatchedWithNoInterruptEnabled(int control, int level, int cycles, int edges) {
    bus.store32(Addresses.PWM + 0x10, 99);
    bus.store32(Addresses.PWM + 0xC, level);
    bus.store32(Addresses.PWM, control);
    select(Pins.PWM);
    tick(cycles);

    assertThat(edges()).isEqualTo(edges);
  }

  @Test
  void edgeThatIsClearedStaysSoUntilTheNext() {
    bus.store32(Addresses.PWM + 0x10, 99);
    bus.store32(Addresses.PWM + 0xC, 50);
    bus.store32(Addresses.PWM, 1);
    select(Pins.PWM);
    tick(1060);

    bus.store32(INTR, FELL | ROSE);
    tick(39);
    assertThat(edges()).isZero();
    tick(1);
    assertThat(edges()).isEqualTo(ROSE);
  }

  @ParameterizedTest
  @CsvSource({"0x40, 32, 99, 1", "0x80, 32, 101, 1", "0x40, 16, 199, 1", "0x80, 16, 200, 0x81"})
  void phaseShiftsByOneCount(int request, int divider, int count, int control) {
    bus.store32(Addresses.PWM + 4, divider);
    bus.store32(Addresses.PWM, 1);
    tick(100);
    bus.store32(Addresses.PWM + 0x2000, request);
    tick(100);

    assertThat(bus.load32(Addresses.PWM + 8)).isEqualTo(count);
    assertThat(bus.load32(Addresses.PWM)).isEqualTo(control);
  }

  @ParameterizedTest
  @CsvSource({"0, 12", "1, 8"})
  void pioEdgesAreLatchedWithNoInterruptEnabled(int secondLevel, int edges) {
    load(0, 0, SET_PINS | 1, SET_PINS | secondLevel, NOP | 31 << 8);
    bus.store32(PIO, 1);
    tick(20);

    assertThat(edges()).isEqualTo(edges);
  }

  /** One machine sets the pin once. The other clears it in every fourth cycle. */
  @ParameterizedTest
  @CsvSource({"0, 1, false, 00000000", "1, 0, true, 11111111", "0, 1, true, 01110111"})
  void stickyWriteIsAssertedInEveryCycle(int setter, int clearer, boolean sticky, String levels) {
    load(setter, sticky ? STICKY : 0, SET_PINS | 1, 8 * setter + 1);
    load(clearer, 0, SET_PINS | 3 << 8);
    chip.pins().listen(1);
    bus.store32(PIO, 3);
    tick(8);

    assertThat(trace(8)).isEqualTo(levels);
  }

  @Test
  void outWithoutItsEnableBitLetsGoOfStickyPin() {
    load(0, 0, SET_PINS);
    load(1, STICKY | 1 << 18 | 1 << 19, 0x80A0, OUT_PINS); // PULL. Bit 1 enables.
    bus.store32(PIO, 3);

    bus.store32(PIO + 0x14, 3);
    tick(8);
    assertThat(trace(3)).isEqualTo("111");
    bus.store32(PIO + 0x14, 1);
    tick(8);
    chip.pins().listen(1);
    assertThat(trace(3)).isEqualTo("000");
  }

  /** One machine raises the pin for a cycle in every 32. The other is handed a WAIT for that. */
  @Test
  void pinIsFollowedOnceAnExecutedInstructionReadsIt() {
    load(0, 0, SET_PINS | 1, SET_PINS | 30 << 8);
    load(1, 0, 0x80A0, 0x60F0, 0xC000); // PULL, OUT EXEC, IRQ 0.
    bus.store32(PIO, 3);
    tick(40);
    assertThat(chip.pins().listened()).isZero();

    bus.store32(PIO + 0x14, 0x2080); // WAIT 1 GPIO 0.
    tick(15);
    assertThat(bus.load32(PIO + 0x30)).isZero();
    tick(20);
    assertThat(bus.load32(PIO + 0x30)).isOne();
  }

  @Test
  void clockOnWiredPinIsUnmodelled() {
    Recorder recorder = new Recorder(chip);
    chip.observe(recorder);
    chip.pins().wire(21, 0);

    bus.store32(Addresses.IO_BANK + 8 * 21 + 4, 8);

    assertThat(recorder.unmodelled).map(chip::describeLack).containsExactly("a clock on a pin");
  }

  /** Gives a machine a program that wraps, and GPIO 0 for SET and OUT. */
  private void load(int machine, int control, int... program) {
    int first = 8 * machine;
    int registers = PIO + 0xC8 + 0x18 * machine;
    for (int i = 0; i < program.length; i++) {
      bus.store32(PIO + 0x48 + 4 * (first + i), program[i]);
    }
    bus.store32(registers + 0x14, 1 << 26 | 1 << 20);
    bus.store32(registers + 0x10, SET_PINDIRS | 1);
    bus.store32(registers + 0x10, first);
    bus.store32(registers + 4, control | (first + program.length - 1) << 12 | first << 7);
    select(Pins.PIO0);
  }

  private String trace(int cycles) {
    StringBuilder levels = new StringBuilder();
    IntStream.range(0, cycles)
        .forEach(
            cycle -> {
              tick(1);
              levels.append(chip.pins().levels() & 1);
            });
    return levels.toString();
  }

  private void select(int function) {
    bus.store32(Addresses.IO_BANK + 4, function);
  }

  private int edges() {
    return bus.load32(INTR) & (FELL | ROSE);
  }

  private void tick(int cycles) {
    chip.clock().tick(cycles);
  }
}
