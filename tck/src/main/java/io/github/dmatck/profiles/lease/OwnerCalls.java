package io.github.dmatck.profiles.lease;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.spi.Fence;
import io.github.dmatck.spi.LeaseDeclaration.Feature;
import io.github.dmatck.spi.LeaseHandle;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** A buffer's owner in a language without a borrow checker, who uses it rightly and wrongly. */
final class OwnerCalls implements LeaseEvents {
  private final Bench bench;
  private final ScenarioMonitor monitor;
  private final Fence fence;
  private final LeaseDma dma;
  private final Set<Feature> features;

  OwnerCalls(Bench bench, Fence fence, LeaseDma dma, Set<Feature> features) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.fence = fence;
    this.dma = dma;
    this.features = features;
  }

  /** Uses a buffer that is not lent: a view that refuses everything must not pass. */
  void access(LeaseBuffer buffer, boolean store, int index) {
    int address = buffer.addressOf(index);
    monitor.narrate(() -> (store ? "store to " : "load ") + buffer.region.element(address));
    if (store) {
      byte[] bytes = Patterns.noise(buffer.wordSize(), buffer.expectedWord(index));
      int value = Patterns.word(bytes, 0, buffer.wordSize());
      bench.call(Action.STORE.on(buffer), dma.budget(buffer), store(buffer, index, value));
      buffer.expect(address, bytes);
    } else {
      int value =
          bench.call(
              Action.LOAD.on(buffer), dma.budget(buffer), () -> buffer.lendable().load(index));
      bench.publish(new OwnerLoaded(buffer, index, value));
    }
  }

  /** Tells whether the offence is one that the subject must refuse for this buffer now. */
  boolean canCommit(LeaseBuffer buffer, LeaseStep.Offence offence) {
    LeaseState lease = buffer.lease;
    boolean lent = lease != null && !lease.isEmpty();
    // While the DMA only reads, so may the CPU.
    boolean exclusive = lease != null && lent && lease.terms.writable();
    return switch (offence) {
      case LEND -> lent;
      case STORE -> lent && features.contains(Feature.WORD_ACCESS);
      case LOAD -> exclusive && features.contains(Feature.WORD_ACCESS);
      case LEND_READ_ONLY -> exclusive && features.contains(Feature.READ_ONLY);
      case LEND_AFTER_SHARING -> lent && !exclusive;
      case TAKE_AGAIN, ASK_TAKEN -> buffer.taken != null;
      case GUARDED_TAKE_AGAIN -> buffer.taken != null && features.contains(Feature.GUARDED_TAKE);
    };
  }

  void misuse(LeaseBuffer buffer, LeaseStep.Misuse step) {
    LeaseState present = buffer.lease;
    switch (step.offence()) {
      case TAKE_AGAIN -> useTaken(buffer, "a second take of ", handle -> handle.take(fence));
      case GUARDED_TAKE_AGAIN ->
          useTaken(buffer, "a second, guarded take of ", handle -> handle.guardedTake(fence));
      case ASK_TAKEN -> useTaken(buffer, "asking the taken lease of ", LeaseHandle::span);
      case STORE, LOAD, LEND, LEND_READ_ONLY, LEND_AFTER_SHARING ->
          useLent(requireNonNull(present), step);
    }
    if (present != null) {
      present.refusedMisuse = true;
    }
  }

  private void useTaken(LeaseBuffer buffer, String what, Function<LeaseHandle, ?> code) {
    LeaseState lease = requireNonNull(buffer.taken);
    offend(lease, what + lease.name(), () -> code.apply(lease.handle()));
  }

  private void useLent(LeaseState lease, LeaseStep.Misuse step) {
    LeaseBuffer buffer = lease.buffer;
    int index = lease.terms.start() + Math.floorMod(step.index(), lease.span.length());
    String word = lease.element(buffer.addressOf(index));
    switch (step.offence()) {
      case STORE -> offend(lease, "a store to " + word, store(buffer, index, 0));
      case LOAD -> offend(lease, "a load of " + word, () -> buffer.lendable().load(index));
      default -> {
        if (step.offence() == LeaseStep.Offence.LEND_AFTER_SHARING) {
          shareAndTake(lease);
        }
        boolean writable = step.offence() != LeaseStep.Offence.LEND_READ_ONLY;
        boolean windowed = features.contains(Feature.WINDOWS) && step.index() % 2 != 0;
        int start = windowed ? index : 0;
        int end = windowed ? index + 1 : buffer.length();
        var terms = new LeaseTerms(writable, windowed, start, end, lease.terms.channel());
        String what = "a second lease of " + (windowed ? word : buffer.name());
        offend(lease, what, () -> buffer.lendable().lend(terms, fence));
      }
    }
  }

  /** A subject may allow a second reader, whose take must then leave the first lease in force. */
  private void shareAndTake(LeaseState lease) {
    String what = "a second read-only lease of " + lease.name();
    monitor.narrate(() -> "ask for " + what + ", and take it back if it is granted");
    dma.finish();
    monitor.note(() -> "ask for " + what);
    long budget = dma.budget(lease.buffer);
    Answer<LeaseHandle> second =
        bench.attempt(
            call(lease, what), budget, () -> lease.buffer.lendable().lend(lease.terms, fence));
    if (!second.refused()) {
      monitor.note(() -> "take the second lease");
      bench.call(call(lease, "taking " + what), budget, () -> second.value().take(fence));
    }
  }

  private void offend(LeaseState lease, String what, Supplier<?> code) {
    monitor.narrate(() -> "try " + what);
    monitor.note(() -> "try " + what);
    Call call = call(lease, what);
    if (!bench.attempt(call, dma.budget(lease.buffer), code).refused()) {
      bench.publish(new NotRefused(call, (Offence) call.about()));
    }
  }

  private static Call call(LeaseState lease, String what) {
    return Action.MISUSE
        .on(new Offence(lease, lease.phase == LeaseState.Phase.ABANDONED))
        .named(what);
  }

  private static Supplier<Boolean> store(LeaseBuffer buffer, int index, int value) {
    return Answer.withoutValue(() -> buffer.lendable().store(index, value));
  }
}
