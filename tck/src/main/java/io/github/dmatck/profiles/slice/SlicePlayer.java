package io.github.dmatck.profiles.slice;

import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.buffer.BufferPlayer;
import io.github.dmatck.profiles.buffer.HeldBuffer;
import io.github.dmatck.profiles.buffer.HeldBuffer.Reply;
import io.github.dmatck.spi.SliceDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceHandle;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.SliceSubject;
import java.util.Optional;
import java.util.function.Supplier;

/** One run of a slice scenario, as a correct caller. */
final class SlicePlayer extends BufferPlayer implements SliceEvents {
  private final SliceDeclaration declared;

  SlicePlayer(Bench bench, SliceDeclaration declared) {
    super(bench, declared.buffers().withTypedWords(), bench.boot(SliceSubject.class)::wrap, null);
    this.declared = declared;
  }

  void cut(SliceStep.Cut step) {
    if (declared.policies().contains(step.policy()) && declared.forms().contains(step.form())) {
      with(step.pick(), it -> isExact(it) && it.cuts() < declared.depth(), it -> cut(it, step));
    }
  }

  private boolean cut(HeldBuffer buffer, SliceStep.Cut step) {
    Reply parent = buffer.window();
    SliceRange range = step.range().in(parent.span(), buffer.length(), buffer.wordSize());
    ResolvedRange due = ResolvedRange.of(range, parent.span(), buffer.wordSize());
    Cut cut = new Cut(buffer, parent, buffer.cuts() > 0, step.policy(), range, due);
    Supplier<String> story =
        () -> "slice " + buffer.name() + " to " + range + " (" + Words.label(step.policy()) + ")";
    monitor.narrate(story);
    if (!queries.confirm(buffer)) {
      return false;
    }
    monitor.note(story);
    buffer.unpin();
    Answer<SliceHandle.Cut> answer =
        bench.attempt(
            Action.CUT.on(cut), buffer.budget(), () -> handleOf(buffer).cut(step.policy(), range));
    if (answer.refused()) {
      bench.publish(
          new Refused(cut, Policy.PANIC, answer.refusal(), bench.noteAnswer(() -> "refused")));
      return false;
    }
    if (answer.value() == SliceHandle.Cut.MADE) {
      return takeSlice(cut);
    }
    bench.publish(
        new Refused(cut, Policy.CHECKED, "answered \"none\"", bench.noteAnswer(() -> "refused")));
    return !due.good() && step.policy() == Policy.CHECKED && takeNone(cut, answer.value());
  }

  private boolean takeNone(Cut cut, SliceHandle.Cut answer) {
    HeldBuffer buffer = cut.buffer();
    if (answer == SliceHandle.Cut.NONE_AND_LOST) {
      bench.publish(new Lost(cut));
      return false;
    }
    keepAlive(buffer);
    Optional<Reply> left =
        queries.first(buffer, Occasion.REFUSED).filter(it -> bench.publish(new Kept(cut, it)));
    left.ifPresent(reply -> buffer.windows.set(buffer.cuts(), reply));
    return left.isPresent() && queries.isIntact(buffer);
  }

  private boolean takeSlice(Cut cut) {
    HeldBuffer buffer = cut.buffer();
    Moment accepted = bench.noteAnswer(() -> "accepted");
    keepAlive(buffer);
    boolean allowed = bench.publish(new Accepted(cut, accepted));
    Optional<Reply> slice =
        queries.first(buffer, Occasion.SLICED).filter(it -> bench.publish(new Sliced(cut, it)));
    if (!allowed || slice.isEmpty()) {
      return false;
    }
    buffer.windows.add(slice.get());
    bench
        .call(Action.ASK_KIND.on(buffer), buffer.budget(), handleOf(buffer)::access)
        .ifPresent(kind -> bench.publish(new KindGiven(cut, kind)));
    buffer.acceptClearing();
    return queries.isIntact(buffer);
  }

  void unwrap(int pick) {
    with(
        pick,
        it -> isExact(it) && it.cuts() > 0,
        it -> confirmBefore(it, "unwrap %s") && unwrap(it));
  }

  private boolean unwrap(HeldBuffer buffer) {
    monitor.note(() -> "unwrap " + buffer.name());
    bench.perform(Action.UNWRAP.on(buffer), buffer.budget(), handleOf(buffer)::unwrap);
    int level = declared.nesting() == SliceDeclaration.Nesting.WRAPS ? buffer.cuts() - 1 : 0;
    Optional<Reply> whole =
        queries
            .first(buffer, Occasion.UNWRAPPED)
            .filter(it -> queries.isIntact(buffer))
            .filter(it -> bench.publish(new Unwrapped(buffer, buffer.windows.get(level), it)));
    if (whole.isPresent()) {
      buffer.windows.subList(level, buffer.windows.size()).clear();
      buffer.windows.add(whole.get());
    }
    return whole.isPresent();
  }

  private static SliceHandle handleOf(HeldBuffer buffer) {
    return (SliceHandle) buffer.handle();
  }
}
