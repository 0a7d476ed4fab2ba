package io.github.dmatck.profiles.lease;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.spi.LeaseDeclaration;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.subject.Subject;
import java.util.stream.Stream;

/** Subjects that declare checked windows, and differ in what they make of the bounds. */
final class ClampingLeases {
  private static final LeaseDeclaration DECLARED =
      PlainLendable.EVERYTHING.with(LeaseDeclaration.Feature.CHECKED_WINDOWS);

  /** Gives the start and the end of the window in a buffer of this length. */
  private interface Clamp {
    int[] of(int start, int end, int length);
  }

  private ClampingLeases() {}

  static Stream<Subject> correct() {
    return Stream.of(
        subject("clamps a bad window", ClampingLeases::clamp),
        PlainLendable.subject(
            "refuses a bad window, and frees the buffer",
            DECLARED,
            (b, t) -> {
              if (t.start() >= 0 && t.start() <= t.end() && t.end() <= b.memory.length()) {
                return new PlainLease(b, t);
              }
              if (b.memory.ownership() == Ownership.OWNED) {
                b.memory.free();
              }
              throw new IndexOutOfBoundsException();
            }));
  }

  static Stream<Defect> broken() {
    return Stream.of(
            subject(
                "clamps the length, not the end",
                (start, end, length) -> {
                  int[] window = clamp(start, end, length);
                  int words = Integer.compareUnsigned(start, end) < 0 ? end - start : 0;
                  return new int[] {window[0], window[0] + atMost(words, length)};
                }),
            subject(
                "lets a reversed window's length wrap",
                (start, end, length) -> {
                  int first = atMost(start, length);
                  return new int[] {first, first + atMost(end - start, length - first)};
                }))
        .map(it -> new Defect(it, Rule.LEASE_1, "neither refused nor clamped"));
  }

  private static int[] clamp(int start, int end, int length) {
    int last = atMost(end, length);
    return new int[] {atMost(start, last), last};
  }

  private static int atMost(int value, int limit) {
    return Integer.compareUnsigned(value, limit) < 0 ? value : limit;
  }

  private static Subject subject(String name, Clamp clamp) {
    return PlainLendable.subject(
        name,
        DECLARED,
        (b, t) -> {
          int[] window = clamp.of(t.start(), t.end(), b.memory.length());
          return new PlainLease(
              b, new LeaseTerms(t.writable(), t.windowed(), window[0], window[1], t.channel()));
        });
  }
}
