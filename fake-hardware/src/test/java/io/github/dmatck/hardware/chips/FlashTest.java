package io.github.dmatck.hardware.chips;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.hardware.sim.Bus;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlashTest {
  private static final int SSI = 0x1800_0000;
  private static final int SELECT = 0x4001_800C;
  private static final int SPARE = 0x1010_0000;
  private static final int PAGE = 0x2000_1000;

  private final Chip chip = Boards.onTheCrystal();
  private final Bus bus = chip.bus();
  private final Recorder seen = new Recorder(chip);

  @Test
  void h101RomErasesSectorsAndProgramsByAnd() {
    chip.flash().write(SPARE - 4, new byte[8200]);
    call("EX", 0, 0, 0);
    assertThat(call("RE", 0x10_0000, 1, 1 << 16)).isBetween(29_000L, 29_100L);
    assertThat(IntStream.of(-4, 0, 4092, 4096).map(at -> bus.load32(SPARE + at)))
        .containsExactly(0, -1, -1, 0);

    for (int word : new int[] {0x0FF0, 0xFF00}) {
      chip.sram().poke(PAGE + 256, 4, word);
      assertThat(call("RP", 0x10_0000, PAGE, 512)).isBetween(1200L, 1800L);
    }
    assertThat(bus.load32(SPARE + 256)).isEqualTo(0x0F00);
    assertThat(call("RE", 0x10_0000, 1 << 16, 1 << 16)).isBetween(226_000L, 226_100L);
  }

  @Test
  void h102h105XipIsOffUntilTheRomOrTheSecondStageRestoresIt() {
    assertThat(chip.canReadFlash()).isTrue();
    call("IF", 0, 0, 0);
    call("FC", 0, 0, 0);
    assertThat(chip.canReadFlash()).isFalse();
    assertThat(command(0x35, 0)).endsWith(2);
    call("CX", 0, 0, 0);
    assertThat(chip.canReadFlash()).isTrue();

    bus.store32(SSI + 8, 0);
    bus.store32(SSI, 0x005F_0300);
    assertThat(chip.canReadFlash()).isFalse();
    bus.store32(SSI + 8, 1);
    assertThat(chip.canReadFlash()).isTrue();
  }

  @Test
  void h103ChipAnswersCommands() {
    chip.observe(seen);
    call("EX", 0, 0, 0);
    assertThat(command(0x9F, 0, 0, 0)).endsWith(0xEF, 0x40, 0x18);
    assertThat(command(0x4B, 0, 0, 0, 0, 0, 0)).endsWith(0xE6, 0x60);

    command(0x02, 0x10, 0, 0, 0x12);
    assertThat(bus.load8(SPARE)).as("without write enable").isEqualTo(0xFF);
    command(0x06);
    command(0x02, 0x10, 0, 0, 0x12);
    assertThat(command(0x05, 0)).endsWith(3);
    chip.clock().tick(10_000);
    assertThat(command(0x03, 0x10, 0, 0, 0)).endsWith(0x12);
    assertThat(seen.unmodelled).isEmpty();

    command(0xC7);
    assertThat(seen.unmodelled).containsExactly(SSI);
  }

  @Test
  void dmaReadsFourWiresThroughTheSsi() {
    chip.flash().write(SPARE, new byte[] {1, 2, 3, 4, 5, 6, 7, 8});
    bus.store32(SSI + 4, 1);
    bus.store32(SSI + 0x4C, 1);
    bus.store32(DmaRegisters.address(0, DmaRegisters.READ_ADDR), SSI + 0x60);
    bus.store32(DmaRegisters.address(0, DmaRegisters.WRITE_ADDR), PAGE);
    bus.store32(DmaRegisters.address(0, DmaRegisters.TRANS_COUNT), 2);
    bus.store32(DmaRegisters.address(0, DmaRegisters.CTRL_TRIG), 39 << 15 | 0x29);
    bus.store32(SSI + 0x60, 0x1000_00A0);
    chip.clock().tick(100);

    assertThat(List.of(bus.load32(PAGE), bus.load32(PAGE + 4)))
        .containsExactly(0x0102_0304, 0x0506_0708);
  }

  @Test
  void restoreUndoesWhatWasProgrammed() {
    chip.keep();
    call("RP", 0x10_0000, PAGE, 256);
    assertThat(bus.load32(SPARE)).isZero();
    chip.restore();
    assertThat(bus.load32(SPARE)).isEqualTo(-1);
  }

  @Test
  void h106h107ScratchWordsOutlastTheResetAndCanNameAnEntry() {
    int[] words = {0xB007_C0D3, 0x2000_0101 ^ -0xB007_C0D3, 0x2000_4000, 0x2000_0101};
    IntStream.range(0, 4).forEach(i -> bus.store32(Addresses.WATCHDOG + 0x1C + 4 * i, words[i]));
    bus.store32(0x4001_0008, 0x1_FFFC);
    bus.store32(Addresses.WATCHDOG, 1 << 31);
    Chip next = new Chip(Rp2040.DESCRIPTION);
    next.inherit(chip);
    next.boot(0x1000_0100);

    assertThat(List.of(next.core().next(), next.stack().pointer()))
        .containsExactly(0x2000_0100, 0x2000_4000);
    assertThat(next.bus().load32(Addresses.WATCHDOG + 8)).isEqualTo(2);
    assertThat(next.bus().load32(Addresses.WATCHDOG + 0x1C)).isZero();
  }

  private int[] command(int... bytes) {
    bus.store32(SELECT, 2 << 8);
    IntStream.of(bytes).forEach(each -> bus.store32(SSI + 0x60, each));
    chip.clock().tick(1000);
    bus.store32(SELECT, 3 << 8);
    return IntStream.of(bytes).map(each -> bus.load32(SSI + 0x60)).toArray();
  }

  /** Returns the microseconds that a routine of the ROM takes. */
  private long call(String code, int... arguments) {
    run(bus.load16(0x18), bus.load16(0x14), code.charAt(0) | code.charAt(1) << 8);
    long began = chip.clocks().nanos();
    run(chip.core().register(0), arguments);
    return (chip.clocks().nanos() - began) / 1000;
  }

  private void run(int function, int... arguments) {
    IntStream.range(0, arguments.length).forEach(i -> chip.core().setRegister(i, arguments[i]));
    chip.core().setRegister(Core.LR, Core.HOST_WINDOW | 1);
    chip.core().jump(function);
    chip.core().run();
  }
}
