package io.github.dmatck.hardware.arm;

import static io.github.dmatck.hardware.arm.SystemControl.CPUID;
import static io.github.dmatck.hardware.arm.SystemControl.ICER;
import static io.github.dmatck.hardware.arm.SystemControl.ICPR;
import static io.github.dmatck.hardware.arm.SystemControl.ICSR;
import static io.github.dmatck.hardware.arm.SystemControl.IPR0;
import static io.github.dmatck.hardware.arm.SystemControl.ISER;
import static io.github.dmatck.hardware.arm.SystemControl.ISPR;
import static io.github.dmatck.hardware.arm.SystemControl.SCR;
import static io.github.dmatck.hardware.arm.SystemControl.SHPR2;
import static io.github.dmatck.hardware.arm.SystemControl.SHPR3;
import static io.github.dmatck.hardware.arm.SystemControl.VTOR;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTE0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTE1;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTF0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.sim.Assumption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The controller's registers and lines, and what a Java HAL gets of them. */
class NvicTest extends ChipFixture {

  private final Board board = chip.board(0x2000_0000, 0x2000_1000);
  private final CpuPort cpu = board.cpu();
  private final List<Long> handled = new ArrayList<>();

  @Test
  void h67RegistersKeepTheirImplementedBitsUntilReset() {
    List<Integer> registers = List.of(ISER, IPR0 + 28, VTOR, SHPR2, SHPR3);
    registers.forEach(register -> bus.store32(register, -1));
    bus.store32(ICER, 0xFF);

    assertThat(bus.load32(CPUID)).isEqualTo(0x410C_C601);
    assertThat(registers)
        .map(bus::load32)
        .containsExactly(0xFFFF_FF00, 0xC0C0_C0C0, 0xFFFF_FF00, 0xC000_0000, 0xC0C0_0000);
    chip.restore();
    assertThat(registers).map(bus::load32).containsOnly(0);
  }

  @Test
  void sleepOnExitIsUnmodelled() {
    bus.store32(SCR, 2);
    expectUnmodelled(SCR);
  }

  @Test
  void h62DmaLinesAreIrqs11And12AndPendingIsLatched() {
    bus.store32(INTE0, 1);
    bus.store32(INTE1, 2);
    dma.interrupts().raise(0);
    assertThat(bus.load32(ISPR)).isEqualTo(DMA_IRQ_0);
    dma.interrupts().raise(1);
    bus.store32(INTR, 1);
    assertThat(bus.load32(ISPR)).isEqualTo(DMA_IRQ_0 | DMA_IRQ_1);
    bus.store32(ICPR, -1);
    assertThat(bus.load32(ISPR)).as("the line that is still high").isEqualTo(DMA_IRQ_1);
  }

  @Test
  void h67IcsrShowsWhatRunsAndWhatIsNext() {
    List<Integer> status = new ArrayList<>();
    board.setInterruptHandler(26, () -> status.add(cpu.load32(ICSR)));
    board.setInterruptHandler(31, () -> status.add(cpu.load32(ICSR)));
    cpu.store32(ISER, -1);
    cpu.store32(ISPR, 1 << 26 | 1 << 31);

    assertThat(status).containsExactly(1 << 22 | 47 << 12 | 42, 47);
  }

  @Test
  void h67HandlerRunsAgainUntilItAcknowledges() {
    listen(2);
    dma.interrupts().raise(0);
    seen.events.clear();
    cpu.fence();

    assertThat(seen.events)
        .containsExactly(
            "entered 27", "returned 27", "entered 27", "INTR <- 1", "returned 27", "fence");
  }

  @Test
  void idleTakesTheInterruptWhenItComes() {
    listen(1);
    start(0, SOURCE, TARGET, 100, copy(0));
    chip.idle(1000);

    long lastWrite = seen.writes.get(99).cycle();
    assertThat(handled)
        .singleElement()
        .satisfies(at -> assertThat(at - lastWrite).isBetween(15L, 17L));
    assertThat(clock.now()).isEqualTo(1000);
  }

  @Test
  void maskedWaitWakesAndTheOutermostRestoreLetsTheHandlerRun() {
    listen(1);
    final boolean outer = cpu.maskInterrupts();
    start(0, SOURCE, TARGET, 100, copy(0));
    cpu.waitForInterrupt();
    cpu.restoreInterrupts(cpu.maskInterrupts());

    assertThat(dma.isBusy(0)).isFalse();
    assertThat(handled).isEmpty();
    cpu.restoreInterrupts(outer);
    assertThat(handled).hasSize(1);
  }

  @Test
  void guessedLineIsReportedOnlyOnceItsIrqIsEnabled() {
    bus.store32(INTF0, 1);
    bus.store32(INTF0, 0);
    expectAssumed();
    bus.store32(ISER, DMA_IRQ_0);
    expectAssumed(Assumption.FORCE_IGNORES_ENABLE);
  }

  @Test
  void guessThatWasClearedIsNotReported() {
    bus.store32(INTF0, 1);
    bus.store32(INTF0, 0);
    bus.store32(ICPR, DMA_IRQ_0);
    bus.store32(ISER, DMA_IRQ_0);
    expectAssumed();
  }

  @Test
  void mistakesAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> board.setInterruptHandler(32, () -> {}))
        .withMessageContaining("no IRQ 32");
    cpu.store32(ISER, 8);
    cpu.store32(IPR0, -1);
    assertThatThrownBy(() -> cpu.store32(ISPR, 8))
        .hasMessage("IRQ 3 was taken, but has no handler");
    assertThatThrownBy(() -> cpu.store32(ICSR, 1 << 28))
        .hasMessage("exception 14 was taken, but has no handler");
  }

  /** Handles channel 0 on DMA_IRQ_0, and acknowledges from that run of the handler on. */
  private void listen(int runs) {
    board.setInterruptHandler(
        11,
        () -> {
          handled.add(clock.now());
          if (handled.size() >= runs) {
            cpu.store32(INTR, 1);
          }
        });
    bus.store32(INTE0, 1);
    bus.store32(ISER, DMA_IRQ_0);
  }
}
