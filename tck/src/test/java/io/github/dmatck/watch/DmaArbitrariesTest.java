package io.github.dmatck.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.spi.SliceRange;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.RandomGenerator;

class DmaArbitrariesTest {
  @Example
  void rangesComeInEveryFormGoodAndBad() {
    assertThat(sample(DmaArbitraries.ranges(10)))
        .extracting(SliceRange::form)
        .contains(SliceRange.Form.values());
    assertThat(sample(DmaArbitraries.ranges(10)))
        .anyMatch(it -> isWithin(it, 10))
        .anyMatch(it -> it.end() == 11)
        .anyMatch(it -> it.end() < 0);
  }

  @Example
  void goodRangesLieWithinTheBuffer() {
    for (int length : new int[] {0, 1, 10}) {
      assertThat(sample(DmaArbitraries.goodRanges(length))).allMatch(it -> isWithin(it, length));
    }
    assertThatThrownBy(() -> DmaArbitraries.ranges(-1)).hasMessageContaining("length is -1");
  }

  @Example
  void wordSizesAreThoseOfTheChip() {
    assertThat(Set.copyOf(sample(DmaArbitraries.wordSizes()))).containsOnly(1, 2, 4);
  }

  @Example
  void onlySomeSchedulesShowThatPausingIsNoWait() {
    assertThat(sample(DmaArbitraries.busSchedules()).subList(0, 200))
        .extracting(DmaArbitrariesTest::arrivesInTime)
        .contains(true, false);
  }

  private static boolean arrivesInTime(BusSchedule schedule) {
    try (WatchedBoard board = WatchedBoard.open(schedule)) {
      int cells = board.allocateStatic(2);
      board.cpu().store8(cells, 7);
      WatchedBoardTest.fill(board.cpu(), cells, cells + 1, 1);
      board.cpu().idle(20);
      return board.cpu().load8(cells + 1) == 7;
    }
  }

  private static boolean isWithin(SliceRange range, int length) {
    long end =
        switch (range.form()) {
          case BETWEEN, TO -> Integer.toUnsignedLong(range.end());
          case BETWEEN_INCLUSIVE, TO_INCLUSIVE -> Integer.toUnsignedLong(range.end()) + 1;
          case FROM, FULL -> length;
        };
    return Integer.toUnsignedLong(range.start()) <= end && end <= length;
  }

  private static <T> List<T> sample(Arbitrary<T> arbitrary) {
    RandomGenerator<T> generator = arbitrary.generator(1000);
    Random random = new Random(1);
    return Stream.generate(() -> generator.next(random).value()).limit(2000).toList();
  }
}
