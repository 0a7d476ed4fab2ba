package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_TRANS_COUNT_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.AL3_READ_ADDR_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.AL3_TRANS_COUNT;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAIN_TO;
import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.DBG_TCR;
import static io.github.dmatck.hardware.dma.DmaRegisters.EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTR;
import static io.github.dmatck.hardware.dma.DmaRegisters.IRQ_QUIET;
import static io.github.dmatck.hardware.dma.DmaRegisters.MULTI_CHAN_TRIGGER;
import static io.github.dmatck.hardware.dma.DmaRegisters.READ_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.RING_SEL;
import static io.github.dmatck.hardware.dma.DmaRegisters.RING_SIZE_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.WRITE_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.address;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.chips.Recorder.Access;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.AtomicAlias;
import org.junit.jupiter.api.Test;

class SequenceTest extends ChipFixture {
  @Test
  void h17ChainToOfZeroStartsChannelZero() {
    prepare(0, SOURCE, TARGET, 1, copy(0));
    start(1, SOURCE, TARGET, 1, copy(1) & ~CHAIN_TO);
    settle();
    assertThat(seen.events).endsWith("COMPLETED 1", "triggered 0 by 1", "COMPLETED 0");
  }

  @Test
  void h19h21MultiTriggerStartsTheEnabledChannels() {
    prepare(1, SOURCE, TARGET, 1, copy(1));
    prepare(2, SOURCE, TARGET, 1, copy(2) & ~EN);
    prepare(3, SOURCE, TARGET, 1, copy(3));
    bus.store32(MULTI_CHAN_TRIGGER, 0xFFFF);
    set(2, AL1_CTRL, copy(2));
    settle();
    assertThat(seen.writes).extracting(Access::channel).containsExactly(1, 3);
  }

  @Test
  void h20TriggerOnBusyChannelIsLostButItsValueIsKept() {
    start(0, SOURCE, TARGET, 4, copy(0));
    set(0, AL1_TRANS_COUNT_TRIG, 9);
    settle();
    assertThat(seen.writes).hasSize(4);
    assertThat(get(0, DBG_TCR)).isEqualTo(9);
  }

  @Test
  void h22NullTriggerStartsNothingAndInterruptsOnlyIfQuiet() {
    prepare(0, SOURCE, TARGET, 1, copy(0));
    prepare(1, SOURCE, TARGET, 1, copy(1) | IRQ_QUIET);
    set(0, AL3_READ_ADDR_TRIG, 0);
    set(1, AL3_READ_ADDR_TRIG, 0);
    settle();
    assertThat(seen.reads).isEmpty();
    assertThat(bus.load32(INTR)).isEqualTo(0b10);
    assertThat(get(1, READ_ADDR)).isZero();
  }

  @Test
  void h22NullTriggerOnCtrlIsGuessedOnceSomebodyLooks() {
    set(0, AL1_CTRL, copy(0) | IRQ_QUIET);
    set(0, CTRL_TRIG, 0);
    expectAssumed();
    assertThat(bus.load32(INTR)).isZero();
    expectAssumed(Assumption.NULL_TRIGGER_FLAG);
  }

  @Test
  void h23h24RetriggerReloadsTheCountButNotTheAddresses() {
    start(0, SOURCE, TARGET, 2, copy(0));
    settle();
    bus.store32(MULTI_CHAN_TRIGGER, 1);
    settle();
    assertThat(sram.read(TARGET, 5)).containsExactly(1, 2, 3, 4, 0);
  }

  @Test
  void h25EmptySequenceCompletesOneCycleLater() {
    dma.setTiming(new DmaTiming(9, 9, 9, 9, 1));
    start(0, UNMAPPED, UNMAPPED, 0, paced(0, port.rxDreq()));
    assertThat(seen.events).endsWith("assumed ZERO_COUNT", "triggered 0");
    clock.tick(1);
    assertThat(seen.events).endsWith("COMPLETED 0");
    assertThat(bus.load32(INTR)).isEqualTo(1);
    expectAssumed(Assumption.ZERO_COUNT);
  }

  @Test
  void h26PauseLetsIssuedTransfersLandAndResumes() {
    start(0, SOURCE, TARGET, 8, copy(0));
    clock.tick(3);
    set(0, CTRL_TRIG + AtomicAlias.CLEAR, EN);
    settle();
    assertThat(seen.writes).hasSize(3);
    assertThat(dma.isBusy(0)).isTrue();
    set(0, AL1_CTRL, copy(0));
    settle();
    assertThat(sram.read(TARGET, 9)).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 0);
  }

  @Test
  void h26EndingWhilePausedIsGuessed() {
    prepare(1, SOURCE, TARGET, 1, copy(1));
    start(0, SOURCE, TARGET, 1, copy(0));
    clock.tick(1);
    set(0, AL1_CTRL, copy(0) & ~EN);
    settle();
    assertThat(bus.load32(INTR)).isEqualTo(1);
    expectAssumed(Assumption.COMPLETION_WHILE_PAUSED);

    start(0, SOURCE, TARGET, 1, copy(0));
    clock.tick(1);
    set(0, AL1_CTRL, copyThen(1) & ~EN);
    settle();
    assertThat(seen.events).contains("triggered 1 by 0");
    expectAssumed(Assumption.COMPLETION_WHILE_PAUSED);
  }

  @Test
  void h27h29QuietChannelChainsToWhatItNamesAtTheEnd() {
    prepare(4, SOURCE, TARGET, 1, copy(4));
    start(2, SOURCE, TARGET, 8, copy(2) | IRQ_QUIET);
    clock.tick(4);
    set(2, AL1_CTRL, copyThen(4) | IRQ_QUIET);
    settle();
    assertThat(bus.load32(INTR)).isEqualTo(1 << 4);
  }

  @Test
  void h27ChainToMissingChannelIsGuessed() {
    start(0, SOURCE, TARGET, 1, copyThen(12));
    settle();
    expectAssumed(Assumption.CHAIN_TO_MISSING_CHANNEL);
  }

  @Test
  void h8h28ControlBlocksProgramAnotherChannel() {
    int table = TARGET + 0x100;
    int[] blocks = {2, SOURCE + 8, 1, SOURCE, 0, 0};
    for (int i = 0; i < blocks.length; i++) {
      sram.poke(table + 4 * i, 4, blocks[i]);
    }
    prepare(1, 0, TARGET, 0, copyThen(0) | IRQ_QUIET);
    int ring = RING_SEL | 3 << RING_SIZE_SHIFT;
    start(0, table, address(1, AL3_TRANS_COUNT), 2, copy(0) | WORDS | ring | IRQ_QUIET);
    settle();
    assertThat(sram.read(TARGET, 4)).containsExactly(9, 10, 1, 0);
    assertThat(bus.load32(INTR)).isEqualTo(0b10);
  }

  @Test
  void h29ReprogrammingIsGuessedOnlyInFlight() {
    start(0, SOURCE, TARGET, 8, copy(0));
    set(0, WRITE_ADDR, TARGET + 8);
    expectAssumed();
    clock.tick(2);
    set(0, WRITE_ADDR, TARGET);
    settle();
    assertThat(sram.read(TARGET, 10)).containsExactly(3, 4, 5, 6, 7, 8, 0, 0, 1, 2);
    expectAssumed(Assumption.REPROGRAMMED_IN_FLIGHT);
  }

  @Test
  void h61h70DreqWithoutPeripheralNeverRequests() {
    start(0, SOURCE, TARGET, 1, paced(0, 20));
    expectAssumed();
    start(1, SOURCE, TARGET, 1, paced(1, 40));
    expectAssumed(Assumption.UNASSIGNED_DREQ);
    settle();
    assertThat(seen.reads).isEmpty();
  }

  @Test
  void h20h21h27ChainsAndMultiTriggersPassOverBusyAndDisabledChannels() {
    start(3, SOURCE, TARGET, 50, copy(3));
    prepare(4, SOURCE, TARGET, 1, copy(4) & ~EN);
    start(1, SOURCE, TARGET, 1, copyThen(3));
    start(2, SOURCE, TARGET, 1, copyThen(4));
    bus.store32(MULTI_CHAN_TRIGGER, 1 << 3);
    settle();
    assertThat(seen.writes).hasSize(50 + 1 + 1);
  }

  @Test
  void h21h24CtrlTriggerGoesByTheEnableThatItWritesWhichThenStays() {
    prepare(0, SOURCE, TARGET, 1, copy(0));
    set(0, CTRL_TRIG, copy(0) & ~EN);
    assertThat(dma.isBusy(0)).isFalse();
    set(0, CTRL_TRIG, copy(0));
    settle();
    assertThat(seen.writes).hasSize(1);
    assertThat(get(0, CTRL_TRIG)).isEqualTo(copy(0));
  }
}
