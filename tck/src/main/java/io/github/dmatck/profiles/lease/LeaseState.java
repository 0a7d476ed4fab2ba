package io.github.dmatck.profiles.lease;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.slice.ResolvedRange;
import io.github.dmatck.spi.LeaseHandle;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.Span;
import org.jspecify.annotations.Nullable;

/** What the kit knows of one lease. */
final class LeaseState {
  /** Where a lease is in its life. */
  enum Phase {
    LENDING,
    LENT,
    TAKING,
    TAKEN,
    ABANDONED
  }

  final LeaseBuffer buffer;

  /** What the subject was asked for. */
  final LeaseRequest asked;

  /** The same, with a bad window clamped. */
  final LeaseRequest terms;

  final Span span;
  final Coverage coverage;
  Phase phase = Phase.LENDING;
  Moment lent = Moment.UNTRACED;
  Moment ended = Moment.UNTRACED;

  /** How many words the DMA has yet to write. */
  int writesToCome;

  /** Whether its latest take began while the DMA could still write. */
  boolean takenEarly;

  boolean refusedTake;
  boolean refusedMisuse;
  private @Nullable LeaseHandle handle;

  LeaseState(LeaseBuffer buffer, LeaseRequest asked) {
    this.buffer = buffer;
    this.asked = asked;
    span = ResolvedRange.of(window(asked), buffer.span(), buffer.wordSize()).span();
    int start = (span.address() - buffer.address()) / buffer.wordSize();
    terms =
        new LeaseTerms(
            asked.writable(), asked.windowed(), start, start + span.length(), asked.channel());
    coverage = new Coverage(span.address(), span.length() * buffer.wordSize());
  }

  void grantedAs(LeaseHandle granted) {
    handle = granted;
    phase = Phase.LENT;
  }

  LeaseHandle handle() {
    return requireNonNull(handle);
  }

  boolean hasBadWindow() {
    return !window(asked).equals(window(terms));
  }

  private static SliceRange window(LeaseRequest terms) {
    return new SliceRange(SliceRange.Form.BETWEEN, terms.start(), terms.end());
  }

  boolean isEmpty() {
    return span.length() == 0;
  }

  /** Names the region: {@code a} or {@code a[2..5]}. */
  String name() {
    return buffer.name() + (terms.windowed() ? "[" + window(asked) + "]" : "");
  }

  String element(int address) {
    return buffer.region.element(address);
  }

  Evidence lentSince() {
    return lent.shows(name() + " is lent from here on");
  }

  /** Tells whether a reported span is the region. No rule fixes where an empty one points. */
  boolean isRegion(Span reported) {
    long offset = Integer.toUnsignedLong(reported.address() - buffer.address());
    boolean harmless = reported.address() == 0 || offset <= buffer.region.bytes();
    return reported.equals(span) || (isEmpty() && reported.length() == 0 && harmless);
  }
}
