package io.github.dmatck.hardware.chips;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.StackFrame;
import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Halt;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Rp2040Test extends ChipFixture {
  private final Board board = chip.board(0x2000_0000, 0x2000_0010);
  private final CpuPort cpu = board.cpu();

  @Test
  void resetRestoresKeptMemoryAndStopsEverythingSilently() {
    chip.keep();
    sram.watch(TARGET, 1);
    bus.store32(SOURCE, -1);
    port.feed(new int[] {1, 2});
    start(0, SOURCE, TARGET, 64, copy(0));
    clock.tick(10);
    chip.core().setRegister(4, 9);
    seen.events.clear();

    chip.restore();

    assertThat(seen.events).isEmpty();
    assertThat(sram.peek(SOURCE, 4)).isEqualTo(0x04030201);
    assertThat(clock.now()).isZero();
    assertThat(clock.nextEvent()).isEqualTo(Clock.NEVER);
    assertThat(dma.isBusy(0)).isFalse();
    assertThat(chip.core().register(4)).isZero();
    bus.load32(TARGET);
    assertThat(seen.events).containsExactly("load 20020000/4 0");
  }

  @Test
  void sameProgramGivesSameEventsAfterReset() {
    chip.keep();
    List<Recorder.Access> first = runTwoChannels();
    dma.setTiming(new DmaTiming(3, 3, 3, 3, 1));
    chip.restore();
    chip.releaseResets();
    assertThat(runTwoChannels()).isNotEmpty().isEqualTo(first);
  }

  @Test
  void javaAccessesTakeTime() {
    cpu.store8(TARGET, 0x1FF);
    assertThat(cpu.load16(TARGET)).isEqualTo(0xFF);
    assertThat(clock.now()).isEqualTo(4);
    cpu.fence();
    assertThat(seen.events).containsExactly("fence");
    cpu.idle(10);
    assertThat(clock.now()).isEqualTo(17);
    assertThatIllegalArgumentException().isThrownBy(() -> cpu.idle(-1));
  }

  @Test
  void h7ApbAccessesAreSlower() {
    cpu.load32(Addresses.RESET);
    assertThat(clock.now()).isEqualTo(5);
  }

  @Test
  void staticsAreZeroedAlignedAndLimited() {
    sram.poke(0x2000_0004, 4, -1);
    assertThat(board.allocateStatic(1)).isEqualTo(0x2000_0000);
    assertThat(board.allocateStatic(8)).isEqualTo(0x2000_0004);
    assertThat(sram.peek(0x2000_0004, 4)).isZero();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> board.allocateStatic(5))
        .withMessageContaining("4 are left");
  }

  @Test
  void closingFramePopsLaterOnesAndOnlyOnce() {
    chip.stack().place(0x2004_0000, 0x2003_F000);
    StackFrame outer = cpu.pushFrame(5);
    StackFrame inner = cpu.pushFrame(8);
    assertThat(outer.address()).isEqualTo(0x2003_FFF8);
    chip.stack().watch(inner.address());
    outer.close();
    StackFrame next = cpu.pushFrame(64);
    inner.close();
    outer.close();
    assertThat(chip.stack().pointer()).isEqualTo(next.address());
    assertThat(seen.events).containsExactly("stack 20040000");
    assertThatThrownBy(() -> cpu.pushFrame(0x1000))
        .isInstanceOf(Halt.class)
        .hasMessageContaining("stack overflow");
  }

  @ParameterizedTest
  @CsvSource({
    "0x500000CC, CH3_CTRL_TRIG",
    "0x500022FC, CH11_AL3_READ_ADDR_TRIG (set)",
    "0x50000844, CH1_DBG_TCR",
    "0x50000444, CHAN_ABORT",
    "0x50003414, INTE1 (clear)",
    "0x50000300, DMA+0x300",
    "0x4000D000, RESETS_RESET (xor)",
    "0x50300028, PIO1_RXF2",
    "0x4003A048, UART1_UARTDMACR (set)",
    "0x4003C008, SPI0_SSPDR",
    "0x40068000, 0x40068000"
  })
  void namesRegisters(int address, String name) {
    assertThat(chip.registerName(address)).isEqualTo(name);
  }

  private List<Recorder.Access> runTwoChannels() {
    seen.writes.clear();
    start(1, SOURCE, TARGET, 40, copy(1));
    start(5, SOURCE, port.txAddress(), 40, paced(5, port.txDreq()));
    clock.tick(15);
    return List.copyOf(seen.writes);
  }
}
