package io.github.dmatck.hardware.blocks.ports;

import static io.github.dmatck.hardware.blocks.ports.UartRegisters.BRK;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.CR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.DR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.DR_OE;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.EPS;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.FEN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.FR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.IBRD;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.LCR_H;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.PEN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.RXE;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.TXE;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.UARTEN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.WLEN_SHIFT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.chips.Boards;
import io.github.dmatck.hardware.chips.Chip;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** UART0 sends to UART1 over a wire. */
class UartLineTest {
  private static final int EIGHT_BITS = 3 << WLEN_SHIFT | FEN;
  private static final int BUSY = 1 << 3;
  private static final int TX_FULL = 1 << 5;
  private static final int TX_EMPTY = 1 << 7;

  private final Chip chip = Boards.onTheCrystal();
  private final UartPort sender = chip.uart(0);
  private final UartPort receiver = chip.uart(1);

  @BeforeEach
  void connect() {
    chip.pins().wire(0, 5);
    for (int pin : new int[] {0, 5}) {
      chip.bus().store32(0x4001_4004 + 8 * pin, Pins.UART);
    }
    enable(sender, EIGHT_BITS);
    enable(receiver, EIGHT_BITS);
  }

  @Test
  void overrunLosesItsFramesAndMarksTheNext() {
    send(IntStream.range(0, 35).toArray());
    awaitFlag(BUSY, false);
    assertThat(drain()).isEqualTo(IntStream.range(0, 32).toArray());

    send(100, 101);
    awaitFlag(BUSY, false);
    assertThat(drain()).containsExactly(DR_OE | 100, 101);
  }

  @Test
  void fifoIsEmptyWhileTwoFramesHaveYetToArrive() {
    send(1, 2, 3);
    awaitFlag(TX_EMPTY, true);
    assertThat(drain()).containsExactly(1);

    awaitFlag(BUSY, false);
    assertThat(drain()).containsExactly(2, 3);
  }

  @Test
  void otherParityIsAnError() {
    enable(sender, EIGHT_BITS | PEN);
    enable(receiver, EIGHT_BITS | PEN | EPS);
    send(7);
    awaitFlag(BUSY, false);
    assertThat(drain()).containsExactly(UartPort.PARITY_ERROR | 7);
  }

  @Test
  void lowBitInPlaceOfTheStopBitIsFramingError() {
    enable(sender, EIGHT_BITS | PEN | EPS);
    send(3, 1);
    awaitFlag(BUSY, false);
    assertThat(drain()).containsExactly(UartPort.FRAMING_ERROR | 3, 1);
  }

  @Test
  void breakGivesOneFrameHoweverLong() {
    enable(sender, EIGHT_BITS | BRK);
    chip.clock().tick(5 * (int) receiver.frameCycles());
    enable(sender, EIGHT_BITS);
    send(9);
    awaitFlag(BUSY, false);
    assertThat(drain()).containsExactly(UartPort.BREAK_ERROR | UartPort.FRAMING_ERROR, 9);
  }

  private void enable(UartPort uart, int format) {
    chip.bus().store32(uart.base() + IBRD, 4);
    chip.bus().store32(uart.base() + LCR_H, format);
    chip.bus().store32(uart.base() + CR, UARTEN | TXE | RXE);
  }

  private void send(int... frames) {
    for (int frame : frames) {
      awaitFlag(TX_FULL, false);
      chip.bus().store32(sender.base() + DR, frame);
    }
  }

  private void awaitFlag(int flag, boolean set) {
    long end = chip.clock().now() + 40 * sender.frameCycles();
    while (((chip.bus().load32(sender.base() + FR) & flag) != 0) != set) {
      assertThat(chip.clock().now()).isLessThan(end);
      chip.clock().tick(4);
    }
  }

  private int[] drain() {
    return IntStream.range(0, receiver.unread())
        .map(i -> chip.bus().load32(receiver.base() + DR))
        .toArray();
  }
}
