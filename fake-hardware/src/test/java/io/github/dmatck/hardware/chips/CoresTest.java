package io.github.dmatck.hardware.chips;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.arm.SystemControl;
import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Rom;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two cores, of which the second runs code and the first is played by the test. */
class CoresTest {
  private static final int FIFO_ST = 0xD000_0050;
  private static final int FIFO_WR = 0xD000_0054;
  private static final int FIFO_RD = 0xD000_0058;
  private static final int SPINLOCK = 0xD000_0100;
  private static final int FRCE_OFF = 0x4001_0004;
  private static final int CODE = 0x2000_1000;
  private static final int FLAG = 0x2000_2000;
  private static final int STACK = 0x2000_3000;

  private final Chip chip = Boards.onTheCrystal();
  private final Bus first = chip.cpu(0).bus();
  private final Bus second = chip.cpu(1).bus();

  @Test
  void h83h84LaunchIsEchoedAndBeginsAgainAfterWrongWord() {
    assertThat(first.load32(FIFO_ST) & 1).isOne();
    assertThat(first.load32(FIFO_RD)).isZero();
    assertThat(IntStream.of(7, 1, CODE, 0, CODE).map(this::echo)).containsExactly(0, 1, CODE, 0, 0);
    assertThat(chip.cpusAtWork()).hasSize(1);

    launch(0x466C, 0x4770); // mov r4, sp; bx lr

    assertThat(chip.cpu(1).core.register(4)).isEqualTo(STACK);
    assertThat(chip.cpu(1).pc()).isEqualTo(Rom.LAST_SLEEP);
    assertThat(chip.clock().nextEvent()).isEqualTo(Clock.NEVER);
  }

  @Test
  void h85ResetStopsTheSecondCoreAndItsReleaseSendsZero() {
    launch(0x3401, 0xE7FD); // adds r4, #1; b back
    first.store32(FRCE_OFF, 1 << 16);
    int count = chip.cpu(1).core.register(4);
    chip.clock().tick(10_000);

    assertThat(chip.cpu(1).core.register(4)).isEqualTo(count).isPositive();
    assertThat(first.load32(FIFO_ST) & 1).isZero();
    first.store32(FRCE_OFF, 0);
    assertThat(first.load32(FIFO_ST) & 1).isOne();
  }

  @Test
  void h86FifoHoldsEightWordsAndFlagsMisuse() {
    launch(0x4770);
    IntStream.range(0, 9).forEach(word -> first.store32(FIFO_WR, word));

    assertThat(first.load32(FIFO_ST)).isEqualTo(4);
    assertThat(second.load32(SystemControl.ISPR) >> 16 & 1).isOne();
    assertThat(IntStream.range(0, 8).map(it -> second.load32(FIFO_RD)))
        .containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    second.load32(FIFO_RD);
    assertThat(second.load32(FIFO_ST)).isEqualTo(8 | 2);
    second.store32(FIFO_ST, 0);
    assertThat(second.load32(FIFO_ST)).isEqualTo(2);
  }

  @Test
  void h87EachCoreHasItsOwnUnitsButForTheLocks() {
    for (int register :
        new int[] {SystemControl.ISER, 0xE000_E014, 0xD000_0060, 0xD000_0080, 0xE000_ED98}) {
      second.store32(register, 5);
      assertThat(List.of(first.load32(register), second.load32(register))).containsExactly(0, 5);
    }
    assertThat(second.load32(0xD000_0000)).isOne();
    assertThat(List.of(second.load32(SPINLOCK), first.load32(SPINLOCK))).containsExactly(1, 0);
    chip.dma().interrupts().setUnmasked(0, 1);
    chip.dma().interrupts().raise(0);
    assertThat(first.load32(SystemControl.ISPR) & second.load32(SystemControl.ISPR) & 1 << 11)
        .isNotZero();
  }

  @Test
  void h88WordInTheFifoEndsNoWfeButAnEventDoes() {
    launch(0xBF20, 0x2401, 0x4770); // wfe; movs r4, #1; bx lr
    first.store32(FIFO_WR, 1);
    chip.clock().tick(1000);
    assertThat(chip.cpu(1).core.register(4)).isZero();

    chip.sram().poke(CODE + 0x100, 4, 0xE7FE_BF40); // sev; b .
    chip.core().boot(CODE, STACK, CODE + 0x101);
    chip.runUntil(chip.clock().now() + 1000);
    assertThat(chip.cpu(1).core.register(4)).isOne();
  }

  @Test
  void coreThatPollsCostsNothingUntilItsWordChanges() {
    chip.cpu(1).core.setRegister(1, FLAG);
    launch(0x680C, 0x2C00, 0xD0FC, 0x4770); // ldr r4, [r1]; cmp r4, #0; beq back; bx lr
    long work = chip.work();
    chip.clock().tick(100_000_000);
    assertThat(chip.work()).isEqualTo(work);

    chip.sram().poke(FLAG + 4, 4, 9);
    chip.dma().setUp(0, FLAG + 4, FLAG, 1, 4, 63);
    chip.dma().trigger(1);
    chip.clock().tick(20);
    assertThat(chip.cpu(1).core.register(4)).isEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource({
    // The interpolator and the CTRL of each lane; then what lane 0, lane 1 and FULL give.
    "0, 0x7C00, 0x7C00, 0x1F44, 0x280, 0x21C4",
    "0, 0x1C04, 0x1C84, 0x1E4, 0x200, 0x3E4",
    "0, 0x9C04, 0x17C00, 0xE4, 0x2044, 0x2128",
    "0, 0x41C04, 0x87C00, 0x1F44, 0x10000280, 0x464",
    "0, 0x207C00, 0x1C00, 0x80, 0x180, 0x2144",
    "1, 0x407C00, 0x7C00, 0x200, 0x280, 0x21C4"
  })
  void h90LanesShiftMaskAndAdd(int unit, int zero, int one, int lane0, int lane1, int full) {
    int base = 0xD000_0080 + 0x40 * unit;
    int[] words = {0x1E44, 0x80, 0x100, 0x200, 0x300};
    IntStream.range(0, words.length).forEach(i -> first.store32(base + 4 * i, words[i]));
    first.store32(base + 0x2C, zero);
    first.store32(base + 0x30, one);

    assertThat(IntStream.of(0x20, 0x24, 0x28).map(peek -> first.load32(base + peek)))
        .containsExactly(lane0, lane1, full);
    assertThat(first.load32(base + 0x1C)).isEqualTo(full);
    assertThat(List.of(first.load32(base), first.load32(base + 4)))
        .containsExactly(lane0, lane1 & 0xFFFF);
  }

  private int echo(int word) {
    first.store32(FIFO_WR, word);
    return first.load32(FIFO_RD);
  }

  private void launch(int... code) {
    IntStream.range(0, code.length).forEach(i -> chip.sram().poke(CODE + 2 * i, 2, code[i]));
    while ((first.load32(FIFO_ST) & 1) != 0) {
      first.load32(FIFO_RD);
    }
    IntStream.of(0, 0, 1, CODE, STACK, CODE | 1)
        .forEach(word -> assertThat(echo(word)).isEqualTo(word));
    chip.clock().tick(5000);
  }
}
