package io.github.dmatck.hardware.blocks.ports;

import static io.github.dmatck.hardware.blocks.ports.UartRegisters.CR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.DMACR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.DMAONERR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.DR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.DR_OE;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.FBRD;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.FEN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.FR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.IBRD;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.ICR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.IFLS;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.ILPR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.IMSC;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.LBE;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.LCR_H;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.MIS;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.OVERRUN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.PEN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.RIS;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.RSR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.RXE;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.RX_LEVEL;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.STP2;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.TIMEOUT;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.TXE;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.TX_LEVEL;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.UARTEN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.WLEN_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_READ;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.Addresses;
import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.AtomicAlias;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UartTest extends ChipFixture {
  private static final int FRAME_CYCLES = 10 * 16;

  private final UartPort uart = chip.uart(1);
  private final FarEnd farEnd = uart.farEnd();

  @Test
  void h61h69AddressesAndDreqs() {
    UartPort other = chip.uart(0);
    assertThat(new int[] {other.dataAddress(), other.txDreq(), other.rxDreq()})
        .containsExactly(0x4003_4000, 20, 21);
    assertThat(new int[] {uart.dataAddress(), uart.txDreq(), uart.rxDreq()})
        .containsExactly(0x4003_8000, 22, 23);
  }

  @Test
  void h63h69ResetValuesAndWritableBits() {
    int[] offsets = {0x04, 0x18, 0x24, 0x28, 0x2C, 0x30, 0x34, 0x38, 0x3C, 0x40, 0x44, 0x48};
    IntStream.of(offsets).forEach(offset -> store(offset, -1));
    load(ILPR);
    expectUnmodelled(uart.base() + LCR_H, uart.base() + CR, uart.base() + ILPR);
    assertThat(IntStream.of(offsets).map(this::load))
        .containsExactly(0, 0x90, 0xFFFF, 0x3F, 0xFF, 0xFF87, 0x3F, 0x7FF, 0, 0, 0, 7);
    bus.store32(Addresses.RESET + AtomicAlias.SET, 1 << 23);
    chip.releaseResets();
    assertThat(IntStream.of(offsets).map(this::load))
        .containsExactly(0, 0x90, 0, 0, 0, 0x300, 0x12, 0, 0, 0, 0, 0);
  }

  @Test
  void h69FifosHold32FramesOrOne() {
    enable();
    store(CR + AtomicAlias.SET, LBE);
    send(33);
    assertThat(load(FR)).isEqualTo(0x38);
    settle();
    assertThat(load(FR)).isEqualTo(0xC0);
    assertThat(drain()).containsExactly(IntStream.range(0, 32).toArray());
    store(LCR_H + AtomicAlias.CLEAR, FEN);
    send(2);
    settle();
    assertThat(load(FR)).isEqualTo(0xC0);
    assertThat(load(RIS)).isEqualTo(TX_LEVEL | RX_LEVEL | TIMEOUT);
    assertThat(farEnd.received()).as("each write to a full FIFO was lost").hasSize(32 + 1);
  }

  @Test
  void h69FrameTimeFollowsTheFormatAndTheDivisorThatItLatched() {
    enable();
    store(IBRD, 2);
    store(FBRD, 32);
    assertThat(cyclesToSend()).isEqualTo(1 + FRAME_CYCLES);
    store(LCR_H, 2 << WLEN_SHIFT | PEN | STP2);
    assertThat(cyclesToSend()).isEqualTo(1 + 11 * 40);
    assertThat(farEnd.received()).containsExactly(0xFF, 0x7F);
  }

  @Test
  void h69OverrunKeepsTheFifoAndMarksTheNextFrameThatGetsIn() {
    enable();
    feed(35);
    assertThat(uart.overruns()).isEqualTo(3);
    assertThat(load(RSR)).isEqualTo(DR_OE >> 8);
    assertThat(drain()).isEqualTo(IntStream.range(0, 32).toArray());
    assertThat(drain()).isEmpty();
    assertThat(load(RIS)).isEqualTo(OVERRUN);
    feed(2);
    assertThat(drain()).containsExactly(DR_OE, 1);
    store(RSR, 0);
    store(ICR, OVERRUN);
    assertThat(load(RSR) | load(RIS)).isZero();
  }

  @Test
  void h69LevelInterruptsRiseOnCrossingTheirLevel() {
    enable();
    store(IFLS, 1 << 3);
    store(IMSC, TX_LEVEL | RX_LEVEL);
    send(4);
    feed(7);
    assertThat(load(RIS)).isEqualTo(TIMEOUT);
    send(5);
    feed(1);
    assertThat(load(MIS)).isEqualTo(TX_LEVEL | RX_LEVEL);
    load(DR);
    send(5);
    assertThat(load(MIS)).isZero();
  }

  @Test
  void h70RequestsNeedBothEnables() {
    enable();
    farEnd.setWired(true);
    store(CR + AtomicAlias.CLEAR, UARTEN);
    start(0, SOURCE, uart.dataAddress(), 100, paced(0, uart.txDreq()) | INCR_READ);
    receive(100);
    settle();
    store(DMACR, 0);
    store(CR + AtomicAlias.SET, UARTEN);
    settle();
    assertThat(seen.writes).isEmpty();
    store(DMACR + AtomicAlias.SET, UartPort.TXDMAE | UartPort.RXDMAE);
    settle();
    assertThat(sram.read(TARGET, 100)).isEqualTo(sram.read(SOURCE, 100));
  }

  @Test
  void h69DmaOnErrorStopsRequestsUntilTheErrorIsCleared() {
    enable();
    store(IMSC, OVERRUN);
    store(DMACR + AtomicAlias.SET, DMAONERR);
    feed(33);
    receive(32);
    settle();
    assertThat(uart.unread()).isEqualTo(32);
    store(ICR, OVERRUN);
    settle();
    assertThat(uart.unread()).isZero();
  }

  @Test
  void farEndWaitsForTheReceiverAndStalls() {
    farEnd.allow(2);
    feed(5);
    assertThat(uart.unread()).isZero();
    enable();
    settle();
    assertThat(drain()).containsExactly(0, 1);
  }

  @Test
  void h69ReservedLevelIsGuessed() {
    enable();
    store(IFLS, 7 << 3);
    feed(16);
    assertThat(load(RIS) & RX_LEVEL).isNotZero();
    expectAssumed(Assumption.RESERVED_FIFO_LEVEL);
  }

  @Test
  void h69TimeoutComesAgainForTheFramesThatWereLeft() {
    enable();
    feed(2);
    load(DR);
    assertThat(load(RIS)).isZero();
    settle();
    assertThat(load(RIS)).isEqualTo(TIMEOUT);
  }

  @Test
  void h62LineFollowsTheMaskedStatus() {
    enable();
    store(IMSC, TIMEOUT);
    feed(1);
    assertThat(pendingIrqs()).isEqualTo(1 << 21);
    load(DR);
    assertThat(pendingIrqs()).isZero();
  }

  /** Sets it up as a HAL would (H71), for bytes at 16 cycles a bit with both DREQs on. */
  private void enable() {
    store(IBRD, 1);
    store(LCR_H, 3 << WLEN_SHIFT | FEN);
    store(DMACR, UartPort.TXDMAE | UartPort.RXDMAE);
    store(CR, UARTEN | TXE | RXE);
  }

  private long cyclesToSend() {
    long began = clock.now();
    store(DR, 0xFF);
    settle();
    return clock.now() - began;
  }

  private void send(int count) {
    IntStream.range(0, count).forEach(i -> store(DR, i));
  }

  private void feed(int count) {
    farEnd.feed(IntStream.range(0, count).toArray());
    settle();
  }

  private int[] drain() {
    return IntStream.range(0, uart.unread()).map(i -> load(DR)).toArray();
  }

  private void receive(int count) {
    start(1, uart.dataAddress(), TARGET, count, paced(1, uart.rxDreq()) | INCR_WRITE);
  }

  private int load(int offset) {
    return bus.load32(uart.base() + offset);
  }

  private void store(int offset, int value) {
    bus.store32(uart.base() + offset, value);
  }
}
