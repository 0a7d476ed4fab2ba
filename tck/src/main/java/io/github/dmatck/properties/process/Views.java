package io.github.dmatck.properties.process;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.process.ProcessStep.Access;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.ProcessDeclaration.Feature;
import java.util.Set;

/** Judges what a view says of itself, and the loads and stores through it. */
final class Views {
  private final Bench bench;
  private final Monitor monitor;
  private final Calls calls;
  private final Set<Feature> features;

  Views(Bench bench, Calls calls, Set<Feature> features) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.calls = calls;
    this.features = features;
  }

  /** Checks the length, the address and both ends of a live process's view. */
  void inspect(Visit visit) {
    Grant grant = visit.grant;
    boolean empty = grant.length() == 0;
    Blame blame = empty ? Blame.on(Rule.PROC_4).unless(Rule.PROC_1) : Blame.on(Rule.PROC_1);
    int length = calls.make(grant, "the view's length", blame, () -> visit.view.length());
    monitor.note(() -> visit.name + " has " + Words.count(length, "byte"));
    if (length != grant.length()) {
      String message = "a view has " + Words.count(length, "byte") + " for " + grant.describe();
      calls.report(blame, grant, message, "it should have " + grant.length());
    }
    calls
        .make(grant, "the view's address", grant.entering(), () -> visit.view.address())
        .ifPresent(address -> inspectAddress(visit, address));
    if (!empty) {
      load(visit, 0);
      load(visit, grant.length() - 1);
    }
  }

  void access(Visit visit, Access step) {
    int index = step.index().in(visit.grant.length());
    if (!visit.grant.holds(index) && !features.contains(Feature.CHECKED_INDEXES)) {
      return;
    }
    monitor.narrate(() -> (step.store() ? "store to " : "load ") + visit.element(index));
    if (step.store() && !visit.mutable) {
      storeThroughReadOnly(visit, index);
    } else if (!visit.grant.holds(index)) {
      overstep(visit, index, step.store());
    } else if (step.store()) {
      store(visit, index);
    } else {
      load(visit, index);
    }
  }

  /** Uses the first byte of a view whose closure has ended. */
  void useKept(Visit visit, boolean store) {
    String use = (store ? "store to " : "load from ") + visit.element(0);
    monitor.narrate(() -> use + ", after its closure has ended");
    monitor.reach(Rule.PROC_10);
    Blame blame = Blame.on(Rule.PROC_10);
    if (!attempt(visit, 0, store, Calls.Licence.NOTHING, blame).refused()) {
      monitor.report(
          blame,
          "a " + use + " was accepted after its closure had ended",
          visit.end.shows("the view is void from here on"),
          monitor.note(() -> "the " + use + " returns").shows("it should be refused"));
    }
  }

  private void inspectAddress(Visit visit, int address) {
    Grant grant = visit.grant;
    monitor.note(() -> visit.name + " is at " + Words.address(address));
    String fault = null;
    if (grant.length() > 0) {
      fault = address == grant.address() ? null : "which is not where the share starts";
    } else if (address == 0) {
      fault = features.contains(Feature.NON_NULL_VIEWS) ? "which no reference may be" : null;
    } else if (address == grant.address()) {
      fault = "the address that came with it";
    }
    if (fault != null) {
      calls.report(
          Blame.on(grant.length() > 0 ? Rule.PROC_8 : Rule.PROC_4),
          grant,
          "the view of " + grant.describe() + ", is at " + Words.address(address) + ", " + fault,
          "the wrong address");
    }
  }

  private void load(Visit visit, int index) {
    Grant grant = visit.grant;
    monitor.reach(Rule.PROC_8);
    int due = grant.memory().actual(grant.address() + index);
    int value = calls.make(grant, "a load", grant.bounds(), () -> visit.view.load(index)) & 0xFF;
    monitor.note(() -> visit.element(index) + " -> " + Words.hex(value));
    if (value != due) {
      String message =
          "%s reads as %s, but memory holds %s"
              .formatted(visit.element(index), Words.hex(value), Words.hex(due));
      calls.report(grant.entering(), grant, message, "it should be " + Words.hex(due));
    }
  }

  private void store(Visit visit, int index) {
    Grant grant = visit.grant;
    monitor.reach(Rule.PROC_8);
    int address = grant.address() + index;
    int value = otherThanPresent(grant, index);
    grant.memory().expect(address, value);
    Blame blame = grant.bounds();
    bench.valueOf("a store", blame, attempt(visit, index, true, Calls.Licence.AS_ASKED, blame));
    monitor.note(() -> visit.element(index) + " <- " + Words.hex(value));
    int actual = grant.memory().actual(address);
    if (actual != value) {
      String message = "a store to " + visit.element(index) + " did not reach memory";
      calls.report(grant.entering(), grant, message, "memory holds " + Words.hex(actual));
    }
  }

  /** Only the bus counts: whether the call is refused or ignored, nothing was stored. */
  private void storeThroughReadOnly(Visit visit, int index) {
    Blame blame = visit.grant.holds(index) ? Blame.on(Rule.PROC_9) : visit.grant.bounds();
    attempt(visit, index, true, Calls.Licence.LOADS, blame);
  }

  private void overstep(Visit visit, int index, boolean store) {
    Grant grant = visit.grant;
    if (!attempt(visit, index, store, Calls.Licence.AS_ASKED, grant.bounds()).refused()) {
      String use = (store ? "a store to " : "a load from ") + visit.element(index);
      monitor.note(() -> use + " returns");
      String message = use + " was accepted for " + grant.describe();
      calls.report(grant.bounds(), grant, message, "it should be refused");
    }
  }

  private Answer<Integer> attempt(
      Visit visit, int index, boolean store, Calls.Licence licence, Blame blame) {
    if (!store) {
      return calls.attempt(visit.grant, licence, "a load", blame, () -> visit.view.load(index));
    }
    int value = otherThanPresent(visit.grant, index);
    return calls.attempt(
        visit.grant,
        licence,
        "a store",
        blame,
        () -> {
          visit.view.store(index, value);
          return value;
        });
  }

  /** Is often 0, which a subject may take for "nothing to store". */
  private static int otherThanPresent(Grant grant, int index) {
    if (!grant.holds(index)) {
      return 1;
    }
    int present = grant.memory().actual(grant.address() + index);
    return present % 8 == 7 ? 0 : ~present & 0xFF;
  }
}
