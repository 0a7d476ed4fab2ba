package io.github.dmatck.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.Board;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The manual shows this property. */
class WatchedBoardPropertyTest {
  private static final int RECEIVED = 7;

  private record AcmeDriver(Board board) {
    void receive(int buffer, int bytes) {
      int filler = board.allocateStatic(1);
      board.cpu().store8(filler, RECEIVED);
      WatchedBoardTest.fill(board.cpu(), filler, buffer, bytes);
      WatchedBoardTest.awaitIdle(board.cpu());
    }
  }

  @Provide
  Arbitrary<BusSchedule> schedules() {
    return DmaArbitraries.busSchedules();
  }

  @Property(tries = 100)
  void receivesAtAnySpeed(@ForAll("schedules") BusSchedule schedule) {
    try (WatchedBoard board = WatchedBoard.open(schedule)) {
      int buffer = board.allocate("buffer", 16);
      board.lend(buffer, 16);
      new AcmeDriver(board).receive(buffer, 16);
      board.take(buffer);
      assertThat(board.cpu().load8(buffer + 15)).isEqualTo(RECEIVED);
    }
  }
}
