package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.AL2_WRITE_ADDR_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.BUSY;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAN_ABORT;
import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.DBG_TCR;
import static io.github.dmatck.hardware.dma.DmaRegisters.EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTE0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTR;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTS0;
import static io.github.dmatck.hardware.dma.DmaRegisters.READ_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.TRANS_COUNT;
import static io.github.dmatck.hardware.dma.DmaRegisters.address;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.AtomicAlias;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AbortTest extends ChipFixture {
  private static final DmaTiming SLOW = new DmaTiming(2, 0, 4, 4, 3);

  @Test
  void h48h49h50TransfersInFlightLandAfterTheAbortBitClears() {
    dma.setTiming(SLOW);
    start(0, SOURCE, TARGET, 16, copy(0));
    clock.tick(6);
    bus.store32(CHAN_ABORT, 1);
    assertThat(bus.load32(CHAN_ABORT)).isZero();
    assertThat(get(0, TRANS_COUNT)).isZero();
    assertThat(get(0, CTRL_TRIG)).isEqualTo(copy(0) | BUSY);
    assertThat(dma.channel(0).inFlight()).isEqualTo(3);
    assertThat(bus.load32(INTR)).isZero();
    settle();
    assertThat(seen.events).endsWith("ABORTED 0");
    assertThat(sram.read(TARGET, 4)).containsExactly(1, 2, 3, 0);
    assertThat(bus.load32(INTR)).isEqualTo(1);
    assertThat(get(0, READ_ADDR)).isEqualTo(SOURCE + 3);
    assertThat(get(0, TRANS_COUNT)).isZero();
    assertThat(get(0, DBG_TCR)).isEqualTo(16);
  }

  @Test
  void h50StalledChannelAbortsAtOnceWithNoInterrupt() {
    start(0, port.rxAddress(), TARGET, 4, paced(0, port.rxDreq()));
    settle();
    bus.store32(CHAN_ABORT, 1);
    assertThat(dma.isBusy(0)).isFalse();
    port.feed(new int[] {1});
    settle();
    assertThat(seen.reads).isEmpty();
    assertThat(bus.load32(INTR)).isZero();
  }

  @Test
  void h51AbortingIdleChannelsDoesNothing() {
    bus.store32(CHAN_ABORT, 0xFFFF);
    assertThat(seen.events).containsExactly("CHAN_ABORT <- FFFF");
  }

  @ParameterizedTest
  @CsvSource({"0, false", "2, true"})
  void h52ChainAfterAbortIsGuessedOnlyIfItCouldStartSomething(int cycles, boolean chains) {
    abortAfter(cycles);
    expectAssumed();
    prepare(1, SOURCE, TARGET, 1, copy(1));
    abortAfter(cycles);
    assertThat(seen.events.contains("triggered 1 by 0")).isEqualTo(chains);
    expectAssumed(Assumption.CHAIN_AFTER_ABORT);
  }

  @ParameterizedTest
  @CsvSource({"false,", "true,", "true, PAUSED_END_IS_SILENT", "true, PAUSED_END_WAITS"})
  void h50h51SafeAbortWorksAtAnyCycleOnAnyChip(boolean pauseFirst, Alternative reading) {
    chip.follow(reading == null ? Set.of() : Set.of(reading));
    CpuPort cpu = chip.board(0, 0).cpu();
    dma.setTiming(SLOW);
    for (int cycles = 0; cycles < 40; cycles++) {
      set(5, AL1_CTRL, copy(5));
      set(5, READ_ADDR, SOURCE);
      set(5, TRANS_COUNT, 5);
      set(5, AL2_WRITE_ADDR_TRIG, TARGET);
      cpu.idle(cycles);
      if (pauseFirst) {
        cpu.store32(address(5, AL1_CTRL) + AtomicAlias.CLEAR, EN);
      }
      cpu.store32(INTE0 + AtomicAlias.CLEAR, 1 << 5);
      cpu.store32(CHAN_ABORT, 1 << 5);
      clock.setDeadline(clock.now() + 100);
      while ((cpu.load32(address(5, CTRL_TRIG)) & BUSY) != 0) {
        cpu.idle(1);
      }
      cpu.store32(INTS0, 1 << 5);
      cpu.store32(INTE0 + AtomicAlias.SET, 1 << 5);
      seen.writes.clear();
      settle();
      assertThat(seen.writes).isEmpty();
      assertThat(bus.load32(INTR)).isZero();
    }
    if (pauseFirst) {
      expectAssumed(Assumption.COMPLETION_WHILE_PAUSED);
    }
  }

  private void abortAfter(int cycles) {
    start(0, SOURCE, TARGET, 16, copyThen(1));
    clock.tick(cycles);
    bus.store32(CHAN_ABORT, 1);
    settle();
  }
}
