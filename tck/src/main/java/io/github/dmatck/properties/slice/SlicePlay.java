package io.github.dmatck.properties.slice;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.buffer.Buffers;
import io.github.dmatck.properties.buffer.Duties;
import io.github.dmatck.properties.buffer.Held;
import io.github.dmatck.properties.buffer.Held.Reply;
import io.github.dmatck.properties.slice.SliceStep.Cut;
import io.github.dmatck.properties.slice.SliceStep.Unwrap;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.SliceDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Nesting;
import io.github.dmatck.spi.SliceHandle;
import io.github.dmatck.spi.SliceSubject;
import java.util.List;

/** One run of a slice scenario, as a correct caller. */
final class SlicePlay {
  /** A slice is a buffer: one rule holds it to all that this means. */
  private static final Duties DUTIES =
      new Duties(Rule.SLICE_7, Rule.SLICE_7, Rule.SLICE_7, Rule.SLICE_7);

  private final Bench bench;
  private final Monitor monitor;
  private final SliceDeclaration declared;
  private final Buffers<SliceHandle> buffers;

  SlicePlay(Bench bench, SliceDeclaration declared) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.declared = declared;
    SliceSubject subject = bench.boot(SliceSubject.class);
    buffers = new Buffers<>(bench, declared.buffers().withTypedWords(), DUTIES, subject::wrap);
  }

  void play(List<Step> steps) {
    buffers.play(steps, this::play);
  }

  private void play(Step step) {
    if (step instanceof Cut cut
        && declared.policies().contains(cut.policy())
        && declared.forms().contains(cut.form())) {
      buffers.withExact(
          cut.pick(),
          held -> held.cuts() < declared.depth(),
          held -> new Cutting(bench, buffers, held, cut).run());
    } else if (step instanceof Unwrap unwrap) {
      buffers.withExact(unwrap.pick(), held -> held.cuts() > 0, this::unwrap);
    }
  }

  private boolean unwrap(Held<SliceHandle> held) {
    monitor.narrate(() -> "unwrap " + held.name());
    if (!buffers.confirm(held)) {
      return false;
    }
    Blame blame = Blame.on(Rule.SLICE_6);
    monitor.note(() -> "unwrap " + held.name());
    bench.call(
        "unwrapping",
        blame,
        Buffers.budget(held),
        () -> {
          held.handle.unwrap();
          return true;
        });
    monitor.reach(Rule.SLICE_6);
    Reply reply = buffers.spans.first(held, blame, "after unwrapping");
    if (reply == null || !buffers.spans.isIntact(held)) {
      return false;
    }
    int level = declared.nesting() == Nesting.WRAPS ? held.cuts() - 1 : 0;
    Reply before = held.windows.get(level);
    if (!Meaning.sameWords(reply.span(), before.span())) {
      monitor.report(
          blame,
          "unwrapping gives "
              + held.describe(reply.span())
              + ", not "
              + held.describe(before.span()),
          before.moment().shows("what went in"),
          reply.moment().shows("what came back"));
      return false;
    }
    held.windows.subList(level, held.windows.size()).clear();
    held.windows.add(reply);
    return true;
  }
}
