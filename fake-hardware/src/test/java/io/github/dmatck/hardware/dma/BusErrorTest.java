package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaRegisters.AHB_ERROR;
import static io.github.dmatck.hardware.dma.DmaRegisters.BUSY;
import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTR;
import static io.github.dmatck.hardware.dma.DmaRegisters.IRQ_QUIET;
import static io.github.dmatck.hardware.dma.DmaRegisters.READ_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.READ_ERROR;
import static io.github.dmatck.hardware.dma.DmaRegisters.TRANS_COUNT;
import static io.github.dmatck.hardware.dma.DmaRegisters.WRITE_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.WRITE_ERROR;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.chips.Recorder.Access;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.sim.Assumption;
import org.junit.jupiter.api.Test;

class BusErrorTest extends ChipFixture {
  @Test
  void h45h46ReadError() {
    start(0, UNMAPPED, TARGET, 16, copy(0) | WORDS | IRQ_QUIET);
    settle();
    assertThat(seen.events).endsWith("triggered 0", "read fault 40100000", "BUS_ERROR 0");
    assertThat(get(0, CTRL_TRIG) & -BUSY).isEqualTo(AHB_ERROR | READ_ERROR);
    assertThat(bus.load32(INTR)).isEqualTo(1);
    assertThat(get(0, TRANS_COUNT)).isEqualTo(16);
    assertThat(get(0, READ_ADDR)).isBetween(UNMAPPED, UNMAPPED + 3 * 4);
    assertThat(seen.writes).isEmpty();
  }

  @Test
  void h45h46WriteError() {
    start(0, SOURCE, UNMAPPED, 16, copy(0) | WORDS);
    settle();
    assertThat(seen.events).endsWith("triggered 0", "write fault 40100000", "BUS_ERROR 0");
    assertThat(get(0, CTRL_TRIG) & -BUSY).isEqualTo(AHB_ERROR | WRITE_ERROR);
    assertThat(get(0, TRANS_COUNT)).isEqualTo(14);
    assertThat(get(0, WRITE_ADDR)).isBetween(UNMAPPED, UNMAPPED + 5 * 4);
  }

  @Test
  void h45h47FaultedChannelNeitherChainsNorStartsUntilCleared() {
    prepare(1, SOURCE, TARGET, 1, copy(1));
    start(2, SOURCE, TARGET + 16, 8, copy(2));
    start(0, UNMAPPED, TARGET, 4, copyThen(1));
    settle();
    assertThat(seen.writes).extracting(Access::channel).hasSize(8).containsOnly(2);
    start(0, SOURCE, TARGET, 1, copy(0));
    assertThat(dma.isBusy(0)).isFalse();
    expectAssumed(Assumption.CHAIN_AFTER_ERROR, Assumption.TRIGGER_AFTER_ERROR);
    set(0, CTRL_TRIG, copy(0) | READ_ERROR);
    settle();
    assertThat(sram.peek(TARGET, 1)).isEqualTo(1);
  }

  @Test
  void h47WritesAheadOfFaultingReadLandBeforeBusyFalls() {
    dma.setTiming(new DmaTiming(0, 0, 0, 9, 4));
    start(0, Rp2040.MAP.sramEnd() - 2, TARGET, 8, copy(0));
    clock.tick(6);
    assertThat(seen.events).endsWith("read fault 20042000");
    assertThat(dma.isBusy(0)).isTrue();
    settle();
    assertThat(seen.writes).hasSize(2);
    assertThat(seen.events).endsWith("BUS_ERROR 0").containsOnlyOnce("BUS_ERROR 0");
    expectAssumed(Assumption.PAST_END_OF_MEMORY);
  }
}
