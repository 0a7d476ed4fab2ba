package io.github.dmatck.profiles.process;

import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.slice.ResolvedRange;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.Span;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** Asks views about themselves, and loads and stores through them. */
final class Views implements ProcessEvents {
  /** Firmware gets the kernel's bytes on its stack. */
  private static final int LONGEST_COPY = 1024;

  private final Bench bench;
  private final ScenarioMonitor monitor;
  private final AuditedCalls calls;
  private final boolean checksIndexes;

  Views(Bench bench, AuditedCalls calls, boolean checksIndexes) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.calls = calls;
    this.checksIndexes = checksIndexes;
  }

  /** Asks for the length, the address and both ends of a view. */
  void inspect(View view) {
    SharedBuffer buffer = view.buffer();
    int length = calls.call(Action.VIEW_LENGTH, buffer, () -> view.handle().length());
    monitor.note(() -> view.name() + " has " + Words.count(length, "byte"));
    bench.publish(new ViewLengthGiven(buffer, length));
    OptionalInt address = calls.call(Action.VIEW_ADDRESS, buffer, () -> view.handle().address());
    if (address.isPresent()) {
      monitor.note(() -> view.name() + " is at " + Words.address(address.getAsInt()));
      bench.publish(new ViewAddressGiven(buffer, address.getAsInt()));
    }
    if (buffer.presentLength() > 0) {
      load(view, 0);
      load(view, buffer.length() - 1);
    }
  }

  void access(View view, ProcessStep.Access step) {
    int index = step.index().in(view.buffer().length());
    boolean inside = view.buffer().holds(index);
    if (!inside && !checksIndexes) {
      return;
    }
    monitor.narrate(() -> (step.store() ? "store to " : "load ") + view.element(index));
    if (step.store() && !view.mutable()) {
      // Only the bus counts: whether the call is refused or ignored, nothing was stored.
      attempt(view, index, true, Licence.LOADS);
    } else if (inside && step.store()) {
      store(view, index);
    } else if (inside) {
      load(view, index);
    } else if (!attempt(view, index, step.store(), Licence.AS_ASKED).refused()) {
      String use = (step.store() ? "a store to " : "a load from ") + view.element(index);
      monitor.note(() -> use + " returns");
      bench.publish(new Overstepped(view.buffer(), use));
    }
  }

  void copy(View view, ProcessRules.Copy step) {
    SharedBuffer buffer = view.buffer();
    Span whole = new Span(buffer.address(), buffer.length());
    SliceRange range = step.range().in(whole, buffer.length(), 1);
    ResolvedRange due = ResolvedRange.of(range, whole, 1);
    // A HAL that compares the lengths must not be saved by that from a bad range.
    int named = range.end() - range.start();
    int length = due.good() || named < 0 || named > LONGEST_COPY ? due.span().length() : named;
    int count = length + step.surplus();
    boolean fits = due.good() && step.surplus() == 0;
    if (count < 0 || count > LONGEST_COPY || !(fits || checksIndexes)) {
      return;
    }
    int first = due.span().address() - buffer.address();
    byte[] bytes = new byte[count];
    for (int i = 0; i < count; i++) {
      bytes[i] = (byte) otherThanPresent(view, first + i);
    }
    String part = view.name() + "[" + range + "]";
    Supplier<String> story =
        () -> "copy " + Words.count(count, "byte") + (step.store() ? " to " : " from ") + part;
    monitor.narrate(story);
    monitor.note(story);
    if (step.store() && !view.mutable()) {
      attemptCopy(view, range, bytes, true, Licence.LOADS);
    } else if (!fits) {
      // Only the bus counts: refused, cut short or clamped, it must stay inside.
      attemptCopy(
          view, range, bytes, step.store(), step.store() ? Licence.ANYTHING : Licence.AS_ASKED);
    } else {
      if (step.store() && count > 0) {
        buffer.memory().expect(due.span().address(), bytes);
      }
      byte[] copied =
          bench.valueOf(attemptCopy(view, range, bytes, step.store(), Licence.AS_ASKED));
      monitor.note(() -> "the copy returns");
      for (int i = 0; i < count; i++) {
        bench.publish(
            new Accessed(
                view, first + i, step.store(), copied[i] & 0xFF, present(view, first + i)));
      }
    }
  }

  /** Its answer is the kernel's bytes after the copy. */
  private Answer<byte[]> attemptCopy(
      View view, SliceRange range, byte[] bytes, boolean store, Licence licence) {
    return calls.attempt(
        (store ? Action.STORE : Action.LOAD).on(new Use(view.buffer(), licence)).named("a copy"),
        () -> {
          if (store) {
            view.handle().copyFrom(range, bytes.clone());
          } else {
            view.handle().copyTo(range, bytes);
          }
          return bytes;
        });
  }

  /** Uses the first byte of a view whose closure has ended. */
  void useKept(Closures.Kept kept, boolean store) {
    String use = (store ? "store to " : "load from ") + kept.view().element(0);
    monitor.narrate(() -> use + ", after its closure has ended");
    if (!attempt(kept.view(), 0, store, Licence.NOTHING).refused()) {
      bench.publish(new KeptViewAccepted(use, kept.since()));
    }
  }

  private void load(View view, int index) {
    int due = present(view, index);
    int value = bench.valueOf(attempt(view, index, false, Licence.AS_ASKED)) & 0xFF;
    monitor.note(() -> view.element(index) + " -> " + Words.hex(value));
    bench.publish(new Accessed(view, index, false, value, due));
  }

  private void store(View view, int index) {
    byte[] due = {(byte) otherThanPresent(view, index)};
    view.buffer().memory().expect(view.buffer().address() + index, due);
    int value = bench.valueOf(attempt(view, index, true, Licence.AS_ASKED));
    monitor.note(() -> view.element(index) + " <- " + Words.hex(value));
    bench.publish(new Accessed(view, index, true, value, present(view, index)));
  }

  /** The answer of a store is the byte that it was given. */
  private Answer<Integer> attempt(View view, int index, boolean store, Licence licence) {
    Use use = new Use(view.buffer(), licence);
    if (!store) {
      return calls.attempt(Action.LOAD.on(use), () -> view.handle().load(index));
    }
    int value = otherThanPresent(view, index);
    return calls.attempt(
        Action.STORE.on(use),
        () -> {
          view.handle().store(index, value);
          return value;
        });
  }

  /** Is often 0, which a subject may take for "nothing to store". */
  private int otherThanPresent(View view, int index) {
    if (!view.buffer().holds(index)) {
      return 1;
    }
    int present = present(view, index);
    return present % 8 == 7 ? 0 : ~present & 0xFF;
  }

  private int present(View view, int index) {
    return bench.chip().sram().peek(view.buffer().address() + index, 1);
  }
}
