package io.github.dmatck.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.StackFrame;
import io.github.dmatck.hardware.blocks.ports.PacedPort;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the driver promises beyond the contracts. */
class DriverTest {
  private final Chip chip = new Chip(Rp2040.DESCRIPTION.withTestPorts());
  private final Board board = chip.board(0x2000_0000, 0x2001_0000);
  private final Channel channel = new Dma(board).channel(3);
  private final PacedPort port = chip.port(0);
  private final Fifo tx = new Fifo(port.txAddress(), port.txDreq());
  private final List<Region> freed = new ArrayList<>();

  @BeforeEach
  void startUp() {
    chip.releaseResets();
    chip.clock().setDeadline(100_000);
  }

  @Test
  void packetOnTheStackIsSentAndUsedAgain() {
    try (StackFrame frame = board.cpu().pushFrame(8)) {
      Packet packet = new Packet(WordSize.WORD, new Region(frame.address(), 8));
      for (int round = 1; round <= 2; round++) {
        board.cpu().store32(packet.buffer().address(), round);
        board.cpu().store32(packet.buffer().address() + 4, -round);
        packet.send(channel, tx, () -> {});
      }
    }

    assertThat(port.received()).containsExactly(1, -1, 2, -2);
  }

  @Test
  void buffersComeBackOnceAndAreFreedOnce() {
    Buffer buffer = owned(4);
    try (Transfer transfer = channel.start(Job.send(WordSize.BYTE, buffer, tx))) {
      assertThat(transfer.await()).containsExactly(buffer);
      assertThat(transfer.await()).isEmpty();
    }
    assertThat(freed).isEmpty();

    buffer.close();
    buffer.close();
    assertThat(freed).hasSize(1);
  }

  @Test
  void finishedTransferCannotStopTheNextOne() {
    Transfer first = channel.start(Job.copy(WordSize.WORD, owned(4), owned(4)));
    board.cpu().idle(100);
    port.setPeriod(50);
    Transfer second = channel.start(Job.send(WordSize.BYTE, owned(16), tx));

    first.close();

    assertThat(second.isDone()).isFalse();
    second.await();
    assertThat(port.received()).hasSize(16);
  }

  @Test
  void closingTransferFreesWhatItHolds() {
    channel.start(Job.copy(WordSize.WORD, owned(4), owned(4))).close();
    assertThat(freed).hasSize(2);
  }

  @Test
  void closingSliceFreesTheWholeBuffer() {
    WordBuffer.forReading(owned(8), WordSize.BYTE).slice(Range.from(5)).close();
    assertThat(freed).extracting(Region::bytes).containsExactly(8);
  }

  @Test
  void callersCodeRunsDuringScopedTransfer() {
    port.setPeriod(50);
    List<Boolean> busy = new ArrayList<>();
    channel.run(Job.send(WordSize.BYTE, owned(16), tx), () -> busy.add(channel.isBusy()));
    assertThat(busy).containsExactly(true);
  }

  @Test
  void readBufferIsNeitherStoredToNorLentForWriting() {
    WordBuffer buffer = WordBuffer.forReading(owned(4), WordSize.BYTE);
    DmaFence unused =
        new DmaFence() {
          @Override
          public void release(int address, int bytes) {}

          @Override
          public void acquire(int address, int bytes) {}
        };
    assertThatIllegalStateException()
        .isThrownBy(() -> buffer.store(board.cpu(), 0, 1))
        .withMessageContaining("read-only");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lease.forWriting(buffer, unused))
        .withMessageContaining("read-only");
  }

  @Test
  void negativeLengthIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Region(0x2000_0000, -1));
  }

  private Buffer owned(int bytes) {
    Region region = new Region(board.allocateStatic(bytes), bytes);
    return Buffer.owning(region, () -> freed.add(region));
  }
}
