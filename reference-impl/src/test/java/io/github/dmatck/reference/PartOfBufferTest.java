package io.github.dmatck.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.blocks.ports.PacedPort;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** How to send 123 bytes of 1,024: the three ways of embedded-dma's pull request 20. */
class PartOfBufferTest {
  private static final int SIZE = 1024;
  private static final int PART = 123;

  private final Chip chip = new Chip(Rp2040.DESCRIPTION.withTestPorts());
  private final Board board = chip.board(0x2000_0000, 0x2001_0000);
  private final Channel channel = new Dma(board).channel(0);
  private final PacedPort port = chip.port(0);
  private final Fifo tx = new Fifo(port.txAddress(), port.txDreq());
  private final Region memory = new Region(board.allocateStatic(SIZE), SIZE);

  @BeforeEach
  void startUp() {
    chip.releaseResets();
    chip.clock().setDeadline(100_000);
  }

  @Test
  void badWayShorteningTheBufferLosesTheRest() {
    Buffer shortened = Buffer.ofStatic(new Region(memory.address(), PART));

    assertThat(send(shortened).bytes()).isEqualTo(PART);
  }

  @Test
  void badWaySplittingTheBufferLeavesTwoThatNothingJoins() {
    Buffer head = Buffer.ofStatic(new Region(memory.address(), PART));
    Buffer tail = Buffer.ofStatic(new Region(memory.address() + PART, SIZE - PART));

    WordBuffer returned = WordBuffer.forReading(send(head), WordSize.BYTE);

    assertThat(returned.address() + returned.bytes()).isEqualTo(tail.address());
    assertThat(returned.trySlice(Range.between(0, SIZE))).isEmpty();
  }

  @Test
  void goodWaySlicingGivesTheWholeBufferBack() {
    Slice part = readBuffer().slice(Range.between(0, PART));

    WordBuffer whole = ((Slice) send(part)).unwrap();

    assertThat(new Region(whole.address(), whole.bytes())).isEqualTo(memory);
  }

  @Test
  void onlyOneOfBufferAndSliceCanBeUsed() {
    WordBuffer whole = readBuffer();
    Slice part = whole.slice(Range.from(PART));
    assertThatIllegalStateException().isThrownBy(whole::close);
    assertThatIllegalStateException().isThrownBy(() -> whole.sliceClamped(Range.from(0)));

    part.unwrap();
    assertThatIllegalStateException().isThrownBy(part::address);
    assertThatIllegalStateException().isThrownBy(part::unwrap);
  }

  @Test
  void sliceOfReadBufferIsNoDestination() {
    Slice part = readBuffer().slice(Range.from(PART));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Job.receive(WordSize.BYTE, tx, part))
        .withMessageContaining("read buffer");
    assertThat(WordBuffer.forWriting(part, WordSize.BYTE).isReadOnly()).isTrue();
  }

  private WordBuffer readBuffer() {
    return WordBuffer.forReading(Buffer.ofStatic(memory), WordSize.BYTE);
  }

  private Buffer send(Buffer buffer) {
    Buffer returned = channel.start(Job.send(WordSize.BYTE, buffer, tx)).await().get(0);
    board.cpu().idle(100);
    assertThat(port.received()).hasSize(PART);
    return returned;
  }
}
