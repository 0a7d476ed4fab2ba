package io.github.dmatck.hardware.blocks;

import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.N_CHANNELS;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_UNPACED;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.Addresses;
import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.AtomicAlias;
import org.junit.jupiter.api.Test;

class ResetsTest extends ChipFixture {
  @Test
  void h10h63AllThatTheRomDoesNotUseIsHeldAtBoot() {
    chip.restore();
    assertThat(bus.load32(Addresses.RESET)).isEqualTo(0x01DF_FCBF);
    assertThat(bus.load32(Addresses.RESET_DONE)).isEqualTo(0x0020_0340);
    start(0, SOURCE, TARGET, 1, copy(0));
    assertThat(dma.isBusy(0)).isFalse();
    expectAssumed(Assumption.ACCESS_IN_RESET);
  }

  @Test
  void h64ResettingTheDmaStopsAndClearsIt() {
    start(2, SOURCE, TARGET, 64, copy(2));
    clock.tick(5);
    seen.writes.clear();
    bus.store32(Addresses.RESET, bus.load32(Addresses.RESET) | Addresses.RESET_DMA);
    assertThat(seen.events).endsWith("RESET 2");
    bus.store32(Addresses.RESET, bus.load32(Addresses.RESET) & ~Addresses.RESET_DMA);
    assertThat(bus.load32(Addresses.RESET_DONE) & Addresses.RESET_DMA).isNotZero();
    settle();
    assertThat(seen.writes).isEmpty();
    assertThat(get(2, CTRL_TRIG)).isZero();
  }

  @Test
  void h63UsingBlockWithoutPollingIsGuessed() {
    chip.restore();
    bus.store32(Addresses.RESET + AtomicAlias.CLEAR, Addresses.RESET_DMA);
    assertThat(bus.load32(N_CHANNELS)).isEqualTo(12);
    expectAssumed(Assumption.READY_AFTER_RESET);
  }

  @Test
  void dmaCanResetItself() {
    sram.poke(SOURCE, 4, Addresses.RESET_DMA);
    start(0, SOURCE, Addresses.RESET + AtomicAlias.SET, 8, paced(0, TREQ_UNPACED) | WORDS);
    settle();
    assertThat(seen.writes).hasSize(1);
    assertThat(seen.events).endsWith("RESET 0");
    assertThat(dma.channel(0).inFlight()).isZero();
  }

  @Test
  void h63DoneShowsTheReleasedBlocks() {
    bus.store32(0x4000_C000, 0xFE00_0000 | 0x0155_5555);
    assertThat(bus.load32(0x4000_C000)).isEqualTo(0x0155_5555);
    bus.store32(0x4000_C008, 0);
    assertThat(bus.load32(0x4000_C008)).isEqualTo(0x00AA_AAAA);
    bus.store32(0x4000_C004, -1);
    assertThat(bus.load32(0x4000_C004)).isEqualTo(0x01FF_FFFF);
  }
}
