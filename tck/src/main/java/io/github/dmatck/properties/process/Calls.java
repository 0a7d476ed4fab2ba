package io.github.dmatck.properties.process;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.Watcher;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the calls about a buffer, and judges what each does on the bus. */
final class Calls implements Watcher {
  /** What a call may do to the bytes of a live share. */
  enum Licence {
    /** Change what it likes: the sources do not speak of making or dropping a buffer. */
    ANYTHING,
    /** Leave each byte as the kit expects it. */
    AS_ASKED,
    /** Only load: it is a store through a read-only view. */
    LOADS,
    /** Nothing: it is the use of a view whose closure has ended. */
    NOTHING
  }

  private record Call(Grant grant, Licence licence) {}

  private record Store(Call call, int address, Moment moment) {}

  private final Bench bench;
  private final Monitor monitor;
  private final List<Store> stores = new ArrayList<>();
  private @Nullable Call current;

  Calls(Bench bench) {
    this.bench = bench;
    monitor = bench.monitor();
  }

  /** Makes a call that must not be refused. */
  <T> T make(Grant grant, String name, Blame blame, Supplier<T> call) {
    return bench.valueOf(name, blame, attempt(grant, Licence.AS_ASKED, name, blame, call));
  }

  /** Makes a call that may be refused; {@code blame} is for a hang or a fault. */
  <T> Answer<T> attempt(Grant grant, Licence licence, String name, Blame blame, Supplier<T> call) {
    auditStores();
    Call outer = current;
    current = new Call(grant, licence);
    // The budget allows for a subject that goes over every byte, unoptimised.
    Answer<T> answer = bench.attempt(name, blame, Bench.CALL_BUDGET + 100L * grant.length(), call);
    current = outer;
    auditStores();
    return answer;
  }

  /** Reports a violation that has just happened, against the event that put the buffer so. */
  void report(Blame blame, Grant grant, String message, String why) {
    monitor.report(blame, message, grant.origin(), monitor.now().shows(why));
  }

  @Override
  public void cpuAccess(@Nullable Region region, int address, int size, boolean store) {
    Call call = current;
    if (call == null) {
      if (store && region == null) {
        monitor.reportStrayStore(Blame.RULE_BEING_TRIED, address);
      }
      return;
    }
    Grant grant = call.grant();
    int index = address - grant.address();
    if (call.licence() == Licence.NOTHING) {
      forbid(Blame.on(Rule.PROC_10), grant, address, store, "a kept view of " + grant.name());
    } else if (grant.state() != Grant.State.LIVE) {
      forbid(grant.entering(), grant, address, store, grant.describe());
    } else if (store && (!grant.writable() || call.licence() == Licence.LOADS)) {
      String through = grant.writable() ? "a read-only view of " : "the read-only ";
      forbid(Blame.on(Rule.PROC_9), grant, address, true, through + grant.name());
    } else if (!grant.holds(index) || !grant.holds(index + size - 1)) {
      forbid(grant.bounds(), grant, address, store, grant.describe() + " that does not hold it");
    } else if (store) {
      for (int lane = 0; lane < size; lane++) {
        stores.add(new Store(call, address + lane, monitor.now()));
      }
    }
  }

  private void forbid(Blame blame, Grant grant, int address, boolean store, String through) {
    String access = (store ? "a store to " : "a load from ") + Words.address(address);
    String message = access + " went through " + through;
    Evidence here = monitor.now().shows("not this buffer's to " + (store ? "write" : "read"));
    if (store) {
      // Memory is no longer as expected, and each later load would seem wrong.
      monitor.reportAndStop(blame, message, grant.origin(), here);
    } else {
      monitor.report(blame, message, grant.origin(), here);
    }
  }

  /** Judges stores by what they leave, so that a wider store which keeps its neighbours passes. */
  private void auditStores() {
    for (Store store : stores) {
      Grant grant = store.call().grant();
      int actual = grant.memory().actual(store.address());
      int expected = grant.memory().expected(store.address());
      if (actual != expected && store.call().licence() != Licence.ANYTHING) {
        String element = grant.name() + "[" + (store.address() - grant.address()) + "]";
        monitor.report(
            grant.entering(),
            element + " was left as " + Words.hex(actual) + ", not " + Words.hex(expected),
            grant.origin(),
            store.moment().shows("nobody asked for this"));
      }
      grant.memory().expect(store.address(), actual);
    }
    stores.clear();
  }
}
