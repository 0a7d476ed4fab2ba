package io.github.dmatck.hardware.blocks.ports;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.DBG_CTDREQ;
import static io.github.dmatck.hardware.dma.DmaRegisters.EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_READ;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_WRITE;
import static io.github.dmatck.hardware.dma.DmaRegisters.MULTI_CHAN_TRIGGER;
import static io.github.dmatck.hardware.dma.DmaRegisters.TRANS_COUNT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.dmatck.hardware.chips.Addresses;
import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.AtomicAlias;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpiTest extends ChipFixture {
  private final SpiPort spi = chip.spi(0);
  private final FarEnd farEnd = spi.farEnd();

  @Test
  void h61h68AddressesAndDreqs() {
    assertThat(new int[] {spi.dataAddress(), spi.txDreq(), spi.rxDreq()})
        .containsExactly(0x4003_C008, 16, 17);
    SpiPort other = chip.spi(1);
    assertThat(new int[] {other.dataAddress(), other.txDreq(), other.rxDreq()})
        .containsExactly(0x4004_0008, 18, 19);
  }

  @Test
  void h63h68ResetValuesAndWritableBits() {
    int[] offsets = {0x00, 0x04, 0x0C, 0x10, 0x14, 0x18, 0x1C, 0x20, 0x24};
    IntStream.of(offsets).forEach(offset -> store(offset, -1));
    expectUnmodelled(spi.base(), spi.base() + 4);
    assertThat(IntStream.of(offsets).map(this::load))
        .containsExactly(0xFFFF, 0xF, 3, 0xFE, 0xF, 8, 8, 0, 3);
    bus.store32(Addresses.RESET + AtomicAlias.SET, 1 << 16);
    chip.releaseResets();
    assertThat(IntStream.of(offsets).map(this::load)).containsExactly(0, 0, 3, 0, 0, 8, 0, 0, 0);
  }

  @Test
  void h68FifosHoldEightFramesAndStatusFollows() {
    spi.enable(12);
    farEnd.feed(new int[] {0xFABC, 7});
    IntStream.rangeClosed(1, 9).forEach(i -> store(SpiPort.DR, 0xF100 + i));

    assertThat(load(SpiPort.SR)).isEqualTo(0x10);
    settle();
    assertThat(load(SpiPort.SR)).isEqualTo(0x0F);
    assertThat(farEnd.received()).containsExactly(IntStream.rangeClosed(0x101, 0x108).toArray());
    assertThat(IntStream.range(0, 8).map(i -> load(SpiPort.DR)))
        .containsExactly(0xABC, 7, 0, 0, 0, 0, 0, 0);
    assertThat(load(SpiPort.SR)).isEqualTo(0x03);
  }

  @Test
  void h68LoopbackFeedsTheReceiver() {
    spi.enable(16);
    farEnd.feed(new int[] {1});
    store(SpiPort.CR1, SpiPort.SSE | SpiPort.LBM);
    store(SpiPort.DR, 0xBEEF);
    settle();
    assertThat(load(SpiPort.DR)).isEqualTo(0xBEEF);
  }

  @Test
  void h68DividersTimeTheFramesUnlessThePeriodIsFixed() {
    spi.enable(8);
    store(SpiPort.CPSR, 6);
    store(SpiPort.CR0, 4 << 8 | 7);
    assertThat(cyclesToSendTwo()).isEqualTo(1 + 2 * 8 * 6 * 5);
    farEnd.setFramePeriod(3);
    assertThat(cyclesToSendTwo()).isEqualTo(1 + 2 * 3);
  }

  @Test
  void h68InterruptStatus() {
    spi.enable(8);
    store(SpiPort.IMSC, SpiPort.RX_LEVEL);
    IntStream.range(0, 5).forEach(i -> store(SpiPort.DR, i));
    assertThat(load(SpiPort.RIS)).isZero();
    clock.tick(1 + 3 * 16);
    assertThat(load(SpiPort.RIS)).isEqualTo(SpiPort.TX_LEVEL);
    clock.tick(16);
    assertThat(load(SpiPort.MIS)).isEqualTo(SpiPort.RX_LEVEL);
    clock.tick(16 + 32 * 2 - 1);
    assertThat(load(SpiPort.RIS) & SpiPort.TIMEOUT).isZero();
    clock.tick(1);
    assertThat(load(SpiPort.RIS)).isEqualTo(SpiPort.TX_LEVEL | SpiPort.RX_LEVEL | SpiPort.TIMEOUT);
    store(SpiPort.ICR, -1);
    assertThat(load(SpiPort.RIS)).isEqualTo(SpiPort.TX_LEVEL | SpiPort.RX_LEVEL);
  }

  @Test
  void h11AliasesReadThenWrite() {
    spi.enable(8);
    store(SpiPort.IMSC + AtomicAlias.SET, 0xC);
    store(SpiPort.IMSC + AtomicAlias.XOR, 0x5);
    store(SpiPort.IMSC + AtomicAlias.CLEAR, 0x8);
    assertThat(load(SpiPort.IMSC)).isOne();
    farEnd.feed(new int[] {0x40});
    store(SpiPort.DR, 1);
    settle();
    store(SpiPort.DR + AtomicAlias.SET, 2);
    assertThat(spi.unread()).isZero();
    settle();
    assertThat(farEnd.received()).containsExactly(1, 0x42);
  }

  @Test
  void h70RequestsNeedBothEnables() {
    spi.enable(8);
    store(SpiPort.DMACR, 0);
    transmit(4);
    receive(4);
    settle();
    store(SpiPort.CR1, 0);
    store(SpiPort.DMACR, SpiPort.TXDMAE);
    settle();
    assertThat(seen.writes).isEmpty();
    store(SpiPort.CR1, SpiPort.SSE);
    settle();
    assertThat(spi.unread()).isEqualTo(4);
    store(SpiPort.DMACR, SpiPort.RXDMAE);
    settle();
    assertThat(spi.unread()).isZero();
    assertThat(dma.isBusy(1)).isFalse();
  }

  @Test
  void h70TransmitEndsBeforeTheWireAndAloneItOverruns() {
    spi.enable(8);
    transmit(20);
    while (dma.isBusy(0)) {
      clock.tick(1);
    }
    assertThat(farEnd.received()).hasSize(20 - SpiPort.DEPTH - 1);
    settle();
    assertThat(farEnd.received()).hasSize(20);
    assertThat(spi.overruns()).isEqualTo(20 - SpiPort.DEPTH);
    assertThat(load(SpiPort.RIS) & SpiPort.OVERRUN).isNotZero();
    receive(20);
    settle();
    assertThat(get(1, TRANS_COUNT)).isEqualTo(20 - SpiPort.DEPTH);
  }

  @Test
  void h37DuplexLosesNothingWheneverReceiveStartsInTime() {
    for (int lag = 0; lag < 50; lag++) {
      chip.keep();
      chip.restore();
      chip.releaseResets();
      dma.setTiming(new DmaTiming(0, 0, lag % 3, lag % 2, 4));
      sram.write(TARGET, new byte[40]);
      spi.enable(8);
      farEnd.setWired(true);
      farEnd.setFramePeriod(8);
      transmit(40);
      clock.tick(lag);
      receive(40);
      settle();
      assertThat(sram.read(TARGET, 40)).as("lag %d", lag).isEqualTo(sram.read(SOURCE, 40));
      assertThat(spi.overruns()).isZero();
    }
  }

  @Test
  void h70WithdrawingCreditsIsGuessed() {
    spi.enable(8);
    transmit(20);
    set(0, AL1_CTRL, get(0, AL1_CTRL) & ~EN);
    store(SpiPort.DMACR, 0);
    expectAssumed(Assumption.CREDITS_WITHDRAWN);
  }

  @Test
  void farEndStallsAndResumes() {
    spi.enable(8);
    farEnd.allow(3);
    transmit(20);
    receive(20);
    settle();
    assertThat(farEnd.received()).containsExactly(1, 2, 3);
    assertThat(get(0, TRANS_COUNT)).isEqualTo(20 - 3 - SpiPort.DEPTH);
    farEnd.allow(FarEnd.UNLIMITED);
    settle();
    assertThat(dma.isBusy(1)).isFalse();
  }

  @Test
  void settingUpIsSilentAndResetForgetsIt() {
    spi.enable(8);
    farEnd.allow(0);
    assertThat(seen.events).isEmpty();
    chip.restore();
    assertThat(spi.peek(SpiPort.CR1)).isZero();
    chip.releaseResets();
    spi.enable(8);
    assertThat(cyclesToSendTwo()).isEqualTo(33);
  }

  @Test
  void h10h68OpenQuestionsAreGuessed() {
    assertThat(load(SpiPort.DR)).isZero();
    expectAssumed(Assumption.EMPTY_FIFO);
    store(SpiPort.CR1, SpiPort.SSE);
    store(SpiPort.DR, 3);
    settle();
    expectAssumed(Assumption.ZERO_DIVIDER);
    store(SpiPort.CPSR, 2);
    settle();
    assertThat(farEnd.received()).containsExactly(1);
    expectAssumed(Assumption.RESERVED_FRAME_SIZE);
    load(0x28);
    expectAssumed(Assumption.UNUSED_OFFSET);
    load(0xFE0);
    expectUnmodelled(spi.base() + 0xFE0);
  }

  @Test
  void refusesImpossibleScripts() {
    assertThatIllegalArgumentException().isThrownBy(() -> spi.enable(17));
    assertThatIllegalArgumentException().isThrownBy(() -> farEnd.allow(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> farEnd.setFramePeriod(-1));
  }

  @Test
  void h39TransmitGathersNoCreditsBeforeItsTrigger() {
    spi.enable(8);
    prepare(0, SOURCE, spi.dataAddress(), 20, paced(0, spi.txDreq()));
    cyclesToSendTwo();
    bus.store32(MULTI_CHAN_TRIGGER, 1);
    assertThat(get(0, DBG_CTDREQ)).isEqualTo(SpiPort.DEPTH);
  }

  @Test
  void h62LineFollowsTheMaskedStatus() {
    store(SpiPort.IMSC, SpiPort.TX_LEVEL);
    chip.spi(1).poke(SpiPort.IMSC, SpiPort.TX_LEVEL);
    assertThat(pendingIrqs()).isEqualTo(1 << 18 | 1 << 19);
    store(SpiPort.IMSC, 0);
    assertThat(pendingIrqs()).isEqualTo(1 << 19);
    bus.store32(Addresses.RESET + AtomicAlias.SET, 1 << 17);
    assertThat(pendingIrqs()).isZero();
  }

  private long cyclesToSendTwo() {
    long began = clock.now();
    store(SpiPort.DR, 1);
    store(SpiPort.DR, 2);
    while (spi.isBusy() && clock.now() - began < 10_000) {
      clock.tick(1);
    }
    return clock.now() - began;
  }

  private void transmit(int count) {
    start(0, SOURCE, spi.dataAddress(), count, paced(0, spi.txDreq()) | INCR_READ);
  }

  private void receive(int count) {
    start(1, spi.dataAddress(), TARGET, count, paced(1, spi.rxDreq()) | INCR_WRITE);
  }

  private int load(int offset) {
    return bus.load32(spi.base() + offset);
  }

  private void store(int offset, int value) {
    bus.store32(spi.base() + offset, value);
  }
}
