package io.github.dmatck.watch;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class WatchedBoardPropertyTest {
  @Property(tries = 100)
  void pollingBeforeTakingIsRightAtAnySpeed(
      @ForAll @IntRange(max = 200) int stall, @ForAll @IntRange(min = 1, max = 64) int bytes) {
    try (WatchedBoard board = WatchedBoard.open(stall)) {
      int filler = board.allocateStatic(1);
      int buffer = board.allocate("buffer", bytes);
      board.cpu().store8(filler, 7);
      board.lend(buffer, bytes);
      WatchedBoardTest.fill(board.cpu(), filler, buffer, bytes);
      WatchedBoardTest.awaitIdle(board.cpu());
      board.take(buffer);
      assertThat(board.cpu().load8(buffer + bytes - 1)).isEqualTo(7);
    }
  }
}
