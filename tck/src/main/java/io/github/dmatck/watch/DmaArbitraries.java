package io.github.dmatck.watch;

import io.github.dmatck.generation.Schedules;
import io.github.dmatck.profiles.slice.SliceSteps;
import io.github.dmatck.scenario.Require;
import io.github.dmatck.spi.SliceRange;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/**
 * The generators of the kit's own rules, for an adopter's jqwik properties. What they give for a
 * seed may change between releases.
 */
public final class DmaArbitraries {
  private static final int LONGEST = 1 << 30;

  private DmaArbitraries() {}

  /** Returns schedules for {@link WatchedBoard#open(BusSchedule)}, which shrink to a free bus. */
  public static Arbitrary<BusSchedule> busSchedules() {
    return Schedules.any().map(BusSchedule::new);
  }

  /** Returns the sizes in bytes of the words that the chip can move: 1, 2 and 4. */
  public static Arbitrary<Integer> wordSizes() {
    return Arbitraries.of(1, 2, 4);
  }

  /**
   * Returns ranges in every form for a buffer of so many words: good ones, reversed ones, and those
   * with a bound just past the end or where arithmetic overflows.
   *
   * @throws IllegalArgumentException unless the length is from 0 to 2^30
   */
  public static Arbitrary<SliceRange> ranges(int length) {
    return SliceSteps.ranges(checked(length), false);
  }

  /**
   * Returns ranges in every form that lie within a buffer of so many words, empty ones too.
   *
   * @throws IllegalArgumentException unless the length is from 0 to 2^30
   */
  public static Arbitrary<SliceRange> goodRanges(int length) {
    return SliceSteps.ranges(checked(length), true);
  }

  private static int checked(int length) {
    Require.between("length", length, 0, LONGEST);
    return length;
  }
}
