package io.github.dmatck.watch;

import static io.github.dmatck.Datasheet.BUSY;
import static io.github.dmatck.Datasheet.CTRL_TRIG;
import static io.github.dmatck.Datasheet.READ_ADDR;
import static io.github.dmatck.Datasheet.TRANS_COUNT;
import static io.github.dmatck.Datasheet.WRITE_ADDR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.dmatck.Datasheet;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.StackFrame;
import io.github.dmatck.hardware.arm.SystemControl;
import io.github.dmatck.watch.WatchedBoard.Terms;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class WatchedBoardTest {
  private static final int DMA_IRQ_0 = 11;

  private final WatchedBoard board = WatchedBoard.open(20);
  private final CpuPort cpu = board.cpu();
  private final int filler = board.allocateStatic(4);
  private final int buffer = board.allocate("buffer", 16);

  @Test
  void correctUseIsNotReported() {
    cpu.store32(filler, 0x5A);
    board.lend(buffer, 16, Terms.SCOPED);
    fill(cpu, filler, buffer, 16);
    awaitIdle(cpu);
    board.take(buffer);
    board.lend(buffer, 16, Terms.READ_ONLY);
    assertThat(cpu.load8(buffer + 15)).isEqualTo(0x5A);
    board.take(buffer);
    board.share(buffer, 8, true);
    board.duringMutEnter(buffer, 8, () -> board.viewCpu().store8(buffer, 1));
    board.close();
  }

  @Test
  void runningPastTheLease() {
    board.lend(buffer, 8);
    fill(cpu, filler, buffer, 9);
    assertReported("USE-1", "(buffer[8]) although it was not lent");
  }

  @Test
  void writingWhatWasLentForReading() {
    board.lend(buffer, 8, Terms.READ_ONLY);
    fill(cpu, filler, buffer, 1);
    assertReported("USE-1", "only for reading");
  }

  @Test
  void takingWhileTheDmaCanWrite() {
    board.lend(buffer, 16);
    fill(cpu, filler, buffer, 16);
    board.take(buffer);
    assertReported("USE-2", "after it was taken back");
  }

  @Test
  void takingWithoutLooking() {
    board.lend(buffer, 16);
    fill(cpu, filler, buffer, 16);
    cpu.idle(5000);
    board.take(buffer);
    assertReported("USE-2", "before the end of the transfer was observed");
  }

  @Test
  void droppingScopedLease() {
    board.lend(buffer, 16, Terms.SCOPED);
    board.drop(buffer);
    assertReported("USE-3", "was dropped");
  }

  @Test
  void neverTakingScopedLease() {
    board.lend(buffer, 16, Terms.SCOPED);
    assertReported("USE-3", "never taken");
  }

  @Test
  void touchingLentMemory() {
    board.lend(buffer, 16);
    cpu.load8(buffer + 3);
    assertReported("USE-4", "loaded from 0x20010023 (buffer[3]) while it was lent");
  }

  @Test
  void freeingUnderTheDma() {
    board.lend(buffer, 16);
    fill(cpu, filler, buffer, 16);
    board.free(buffer);
    assertReported("USE-5", "after it was freed");
  }

  @Test
  void poppingFrameUnderTheDma() {
    board.lend(buffer, 16);
    try (StackFrame frame = cpu.pushFrame(4)) {
      fill(cpu, frame.address(), buffer, 16);
    }
    assertThatThrownBy(board::close).hasMessageContainingAll("USE-5", "frame that had ended");
  }

  @Test
  void writingReadOnlyShare() {
    board.share(buffer, 16, false);
    fill(cpu, filler, buffer, 1);
    assertReported("USE-6", "in a read-only share");
  }

  @Test
  void usingThePointerDuringMutEnter() {
    board.share(buffer, 16, true);
    board.duringMutEnter(buffer, 16, () -> cpu.load8(buffer));
    assertReported("USE-7", "during mut_enter");
  }

  @Test
  void anUnmodelledRegisterDoesNotPass() {
    cpu.load32(0x1400_000C);
    assertThatThrownBy(board::close).hasMessageStartingWith("Inconclusive");
  }

  @Test
  void anInterruptShowsTheEnd() {
    board.setInterruptHandler(
        DMA_IRQ_0,
        () -> {
          cpu.store32(Datasheet.INTS0, 1);
          board.take(buffer);
        });
    listenToChannel0();
    board.lend(buffer, 16, Terms.SCOPED);
    fill(cpu, filler, buffer, 16);
    cpu.waitForInterrupt();
    assertThatCode(board::close).doesNotThrowAnyException();
  }

  @Test
  void handlerThatInterruptsViewUsesThePointer() {
    board.setInterruptHandler(
        DMA_IRQ_0,
        () -> {
          cpu.store32(Datasheet.INTS0, 1);
          cpu.load8(buffer);
        });
    listenToChannel0();
    board.share(buffer, 16, true);
    fill(cpu, filler, filler, 1);
    board.duringMutEnter(buffer, 16, () -> board.viewCpu().idle(100));
    assertReported("USE-7", "loaded from");
  }

  @Test
  void haltFailsItsCallAndTheCloseEvenIfItIsSwallowed() {
    board.lend(buffer, 16, Terms.SCOPED);
    String halt = "The chip halted: unaligned 4-byte load from 0x20010021";
    assertThatThrownBy(() -> cpu.load32(buffer + 1))
        .isInstanceOf(AssertionError.class)
        .hasMessage(halt)
        .hasStackTraceContaining("WatchedBoardTest.java");
    assertThatThrownBy(board::close).isInstanceOf(AssertionError.class).hasMessage(halt);
  }

  @Test
  void haltWhileClosingKeepsTheBreaches() {
    listenToChannel0();
    fill(cpu, filler, buffer, 1);
    assertThatThrownBy(board::close)
        .hasMessageContainingAll("USE-1", "The chip halted: IRQ 11 was taken, but has no handler");
  }

  @Test
  void reportNamesTheGuessesOfTheModel() {
    fill(cpu, filler, buffer, 0);
    cpu.idle(10);
    fill(cpu, filler, buffer, 1);
    assertThatThrownBy(board::close).hasMessageContainingAll("USE-1", "Assumes: ", "(H25)");
  }

  @Test
  void closedBoardReportsOnceAndRefusesUse() {
    board.lend(buffer, 16, Terms.SCOPED);
    assertReported("USE-3", "never taken");
    board.close();
    List<ThrowingCallable> uses =
        List.of(
            () -> cpu.load8(buffer),
            board::viewCpu,
            () -> board.allocate("late", 1),
            () -> board.allocateStatic(1),
            () -> board.setInterruptHandler(DMA_IRQ_0, () -> {}),
            () -> board.lend(buffer, 1),
            () -> board.drop(buffer),
            () -> board.free(buffer));
    for (ThrowingCallable use : uses) {
      assertThatIllegalStateException().isThrownBy(use).withMessageContaining("closed");
    }
  }

  @Test
  void hasThePromisedRoomAndRefusesMore() {
    for (int i = 1; i < 250; i++) {
      board.allocate("more", 577);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> board.allocate("huge", 20 * 1024))
        .withMessageContaining("full");
  }

  @Test
  void refusesStallsOutOfRange() {
    for (int stall : new int[] {-1, 10_001}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> WatchedBoard.open(stall))
          .withMessage("a stall lasts 0 to 10000 cycles, not " + stall);
    }
  }

  private void listenToChannel0() {
    cpu.store32(Datasheet.INTE0, 1);
    cpu.store32(SystemControl.ISER, 1 << DMA_IRQ_0);
  }

  private void assertReported(String duty, String message) {
    List<String> lines = catchThrowable(board::close).getMessage().lines().toList();
    assertThat(lines)
        .filteredOn(line -> line.startsWith("USE-"))
        .singleElement()
        .asString()
        .startsWith(duty);
    assertThat(lines.get(2)).contains(message);
    assertThat(lines)
        .as("both sides")
        .filteredOn(line -> line.matches(".*(   <-| \\^-) [a-z].*"))
        .hasSize(2);
    assertThat(lines).anyMatch(line -> line.contains("WatchedBoardTest.java:"));
  }

  static void fill(CpuPort cpu, int from, int to, int bytes) {
    cpu.store32(Datasheet.address(0, READ_ADDR), from);
    cpu.store32(Datasheet.address(0, WRITE_ADDR), to);
    cpu.store32(Datasheet.address(0, TRANS_COUNT), bytes);
    cpu.store32(
        Datasheet.address(0, CTRL_TRIG), Datasheet.EN | Datasheet.INCR_WRITE | Datasheet.TREQ_SEL);
  }

  static void awaitIdle(CpuPort cpu) {
    while ((cpu.load32(Datasheet.address(0, CTRL_TRIG)) & BUSY) != 0) {
      cpu.idle(1);
    }
  }
}
