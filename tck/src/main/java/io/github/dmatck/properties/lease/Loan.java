package io.github.dmatck.properties.lease;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.LeaseHandle;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.Span;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the kit knows of one lease. */
final class Loan {
  /** Where a lease is in its life. */
  enum Phase {
    LENDING,
    LENT,
    TAKING,
    TAKEN,
    ABANDONED
  }

  final Holding holding;
  final LeaseRequest terms;
  final Span span;
  final Coverage coverage;

  Phase phase = Phase.LENDING;
  Moment since = Moment.UNTRACED;

  /** How many words the DMA has yet to write. */
  int writesToCome;

  /** Whether a store has broken LEASE-4, which then explains wrong contents too. */
  boolean spoilt;

  /** Whether it has reported a wrong span, for which no later call is then to blame. */
  boolean misreported;

  boolean refusedTake;
  boolean refusedMisuse;

  private @Nullable LeaseHandle handle;

  Loan(Holding holding, LeaseRequest terms) {
    this.holding = holding;
    this.terms = terms;
    span = new Span(holding.addressOf(terms.start()), terms.end() - terms.start());
    coverage = new Coverage(span.address(), span.length() * holding.wordSize());
  }

  void grantedAs(LeaseHandle granted) {
    handle = granted;
    phase = Phase.LENT;
  }

  LeaseHandle handle() {
    return Objects.requireNonNull(handle);
  }

  boolean isEmpty() {
    return span.length() == 0;
  }

  /** Names the region: {@code a} or {@code a[2..5]}. */
  String name() {
    return holding.name()
        + (terms.windowed() ? "[" + terms.start() + ".." + terms.end() + "]" : "");
  }

  Evidence lentSince() {
    return since.shows(name() + " is lent from here on");
  }

  /** A lease that stops working after a refusal is the fault of that refusal. */
  Blame blame(Rule rule) {
    if (refusedMisuse) {
      Blame blame = Blame.on(Rule.LEASE_7).unless(rule);
      return refusedTake ? blame.unless(Rule.LEASE_8) : blame;
    }
    return refusedTake ? Blame.on(Rule.LEASE_8).unless(rule) : Blame.on(rule);
  }

  /** Tells whether a reported span is the region. No rule fixes where an empty one points. */
  boolean isRegion(Span reported) {
    long offset = Integer.toUnsignedLong(reported.address() - holding.address());
    boolean harmless = reported.address() == 0 || offset <= holding.region.bytes();
    return reported.equals(span) || (isEmpty() && reported.length() == 0 && harmless);
  }
}
