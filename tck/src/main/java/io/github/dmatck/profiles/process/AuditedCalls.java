package io.github.dmatck.profiles.process;

import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Watcher;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.spi.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the calls about a buffer, and follows what each does on the bus. */
final class AuditedCalls implements Watcher, ProcessEvents {
  private record Store(Use use, int address, Moment moment) {}

  /** Those ahead of the ROM's header (H72). */
  private static final int NULL_BYTES = 0x10;

  private final Bench bench;
  private final List<Store> stores = new ArrayList<>();
  private @Nullable Use current;

  AuditedCalls(Bench bench) {
    this.bench = bench;
  }

  /** Makes a call that must not be refused. */
  <T> T call(Action action, SharedBuffer buffer, Supplier<T> code) {
    return call(action.on(new Use(buffer, Licence.AS_ASKED)), code);
  }

  /** As above, for a call about any {@link Use}. */
  <T> T call(Call call, Supplier<T> code) {
    return bench.valueOf(attempt(call, code));
  }

  /** Makes a call about a {@link Use}, which may be refused. */
  <T> Answer<T> attempt(Call call, Supplier<T> code) {
    auditStores();
    Use outer = current;
    Use use = (Use) call.about();
    current = use;
    long budget = Bench.CALL_BUDGET + Bench.CPU_CYCLES_PER_WORD * use.buffer().length();
    Answer<T> answer = bench.attempt(call, budget, code);
    current = outer;
    auditStores();
    return answer;
  }

  @Override
  public void cpuAccess(@Nullable KitRegion region, int address, int size, boolean store) {
    Use use = current;
    if (use == null) {
      if (store && region == null) {
        bench.publish(new StrayStore(address, bench.outermostCall()));
      }
      return;
    }
    Bar bar = barTo(use, address - use.buffer().address(), size, store);
    if (bar != null) {
      bench.publish(new Trespass(use.buffer(), bar, address, store));
    } else if (store) {
      for (int lane = 0; lane < size; lane++) {
        stores.add(new Store(use, address + lane, bench.monitor().now()));
      }
    }
  }

  /** An empty view often points to 0, where the ROM has nothing that a buffer could want. */
  @Override
  public boolean judgesUnmodelled(int address) {
    Use use = current;
    boolean throughNull = use != null && Integer.compareUnsigned(address, NULL_BYTES) < 0;
    if (throughNull) {
      cpuAccess(null, address, 1, false);
    }
    return throughNull;
  }

  private static @Nullable Bar barTo(Use use, int index, int size, boolean store) {
    SharedBuffer buffer = use.buffer();
    if (use.licence() == Licence.NOTHING) {
      return Bar.VIEW_ENDED;
    } else if (buffer.state() != SharedBuffer.State.LIVE) {
      return Bar.NO_LIVE_BYTES;
    } else if (store && (!buffer.writable() || use.licence() == Licence.LOADS)) {
      return Bar.READ_ONLY;
    }
    // A fast copy loads the whole word that holds a byte, and shows only that byte.
    boolean inside =
        store
            ? buffer.holds(index) && buffer.holds(index + size - 1)
            : index > -size && index < buffer.length();
    return inside ? null : Bar.OUTSIDE;
  }

  /** Goes by what stores leave, so that a wider store which keeps its neighbours passes. */
  private void auditStores() {
    for (Store store : stores) {
      SharedBuffer buffer = store.use().buffer();
      Span stored = new Span(store.address(), 1);
      if (store.use().licence() != Licence.ANYTHING) {
        buffer
            .memory()
            .audit(stored)
            .ifPresent(it -> bench.publish(new Spoilt(buffer, it, store.moment())));
      }
      buffer.memory().accept(stored);
    }
    stores.clear();
  }
}
