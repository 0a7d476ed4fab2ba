package io.github.dmatck.properties.slice;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Labels;
import io.github.dmatck.properties.buffer.Buffers;
import io.github.dmatck.properties.buffer.Held;
import io.github.dmatck.properties.buffer.Held.Reply;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceHandle;
import io.github.dmatck.spi.SliceHandle.Cut;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.Span;

/** Makes one cut, and judges the answer. */
final class Cutting {
  private final Bench bench;
  private final Monitor monitor;
  private final Buffers<SliceHandle> buffers;
  private final Held<SliceHandle> held;
  private final Policy policy;
  private final SliceRange range;
  private final Reply parent;
  private final Meaning meaning;

  Cutting(Bench bench, Buffers<SliceHandle> buffers, Held<SliceHandle> held, SliceStep.Cut step) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.buffers = buffers;
    this.held = held;
    policy = step.policy();
    parent = held.window();
    range = step.range(new Bound.Setting(parent.span(), held.region()));
    meaning = Meaning.of(range, parent.span(), held.region().wordSize());
  }

  /** Returns the rule that says what the policy does with a bad range. */
  static Rule ruleOf(Policy policy) {
    return switch (policy) {
      case COERCE -> Rule.SLICE_2;
      case CHECKED -> Rule.SLICE_3;
      case PANIC -> Rule.SLICE_4;
    };
  }

  /** Tells whether the kit still holds a sound handle afterwards. */
  boolean run() {
    monitor.narrate(this::call);
    if (!buffers.confirm(held)) {
      return false;
    }
    monitor.note(this::call);
    held.backing.release();
    Answer<Cut> answer =
        bench.attempt(
            "slicing", blame(), Buffers.budget(held), () -> held.handle.cut(policy, range));
    monitor.reach(meaning.good() ? Rule.SLICE_1 : ruleOf(policy));
    if (!meaning.good() || held.cuts() > 0) {
      monitor.reach(Rule.SLICE_5);
    }
    if (answer.refused()) {
      judgeRefusal(Policy.PANIC, answer.refusal());
      return false;
    }
    if (answer.value() == Cut.MADE) {
      return judgeSlice();
    }
    return judgeRefusal(Policy.CHECKED, "answered \"none\"") && judgeNone(answer.value());
  }

  /** Tells whether a refusal in the manner of a certain policy was the right answer. */
  private boolean judgeRefusal(Policy manner, String how) {
    Moment moment = monitor.note(() -> "refused");
    if (!meaning.good() && policy == manner) {
      return true;
    }
    String message = subject() + " " + how;
    String why = meaning.good() ? "the range is good" : "not what this policy does";
    report(blame(ruleOf(policy)), message, moment, why);
    if (meaning.good()) {
      report(blame(Rule.SLICE_1), message, moment, why);
    }
    return false;
  }

  private boolean judgeNone(Cut answer) {
    Blame blame = Blame.on(Rule.SLICE_8);
    monitor.reach(Rule.SLICE_8);
    if (answer == Cut.NONE_AND_LOST) {
      report(blame, subject() + " was refused, and the buffer is lost", monitor.now(), "no buffer");
      return false;
    }
    held.backing.keepAlive();
    Reply reply = buffers.spans.first(held, blame, "after a refused range");
    if (reply == null) {
      return false;
    }
    boolean inside = checkInside(reply);
    if (!Meaning.sameWords(reply.span(), parent.span())) {
      String message = subject() + " was refused, but left " + held.describe(reply.span());
      report(blame, message, reply.moment(), "not what was handed in");
      return false;
    }
    held.windows.set(held.cuts(), reply);
    return inside && buffers.spans.isIntact(held);
  }

  private boolean judgeSlice() {
    Moment accepted = monitor.note(() -> "accepted");
    held.backing.keepAlive();
    boolean allowed = meaning.good() || policy == Policy.COERCE;
    if (!allowed) {
      report(blame(), subject() + " was accepted", accepted, "the range is bad");
    }
    Reply reply = buffers.spans.first(held, blame(), "after slicing");
    if (reply == null) {
      return false;
    }
    boolean inside = checkInside(reply);
    boolean right = Meaning.sameWords(reply.span(), meaning.span());
    if (allowed && !right) {
      String message = gives(reply) + ", not " + held.describe(meaning.span());
      report(blame(), message, reply.moment(), "other words than the range names");
    }
    if (!allowed || !right || !inside) {
      return false;
    }
    held.windows.add(reply);
    checkKind();
    if (held.access == Access.WRITE) {
      held.backing.adopt(reply.span());
    }
    return buffers.spans.isIntact(held);
  }

  private void checkKind() {
    Blame blame = Blame.on(Rule.SLICE_7);
    Access kind =
        bench
            .call("asking for the slice's kind", blame, Buffers.budget(held), held.handle::access)
            .orElse(held.access);
    if (kind != held.access) {
      String became = "a " + Labels.of(kind) + " buffer";
      String message = "a slice of a " + Labels.of(held.access) + " buffer is " + became;
      report(blame, message, monitor.note(() -> "the slice is " + became), "another kind");
    }
  }

  private boolean checkInside(Reply reply) {
    // An empty parent that points to 0 does not say where it is, so its own parent stands in.
    Span outer = new Span(held.region().address(), held.region().words());
    for (Reply window : held.windows) {
      outer = window.span().address() == 0 ? outer : window.span();
    }
    boolean inside = Meaning.liesInside(reply.span(), outer, held.region().wordSize());
    if (!inside) {
      String message = gives(reply) + ", outside " + held.describe(outer);
      report(Blame.on(Rule.SLICE_5), message, reply.moment(), "it reaches outside");
    }
    return inside;
  }

  private Blame blame() {
    return blame(meaning.good() ? Rule.SLICE_1 : ruleOf(policy));
  }

  /** A slice of a slice that overlooks its parent gets ranges wrong under every policy. */
  private Blame blame(Rule rule) {
    return held.cuts() == 0 ? Blame.on(rule) : Blame.on(rule).unless(Rule.SLICE_5);
  }

  private void report(Blame blame, String message, Moment moment, String why) {
    monitor.report(blame, message, parent.moment().shows("what is cut"), moment.shows(why));
  }

  private String gives(Reply reply) {
    return subject() + " gives " + held.describe(reply.span());
  }

  private String subject() {
    return range + " of " + Words.amount(parent.span().length(), held.region().wordSize());
  }

  private String call() {
    return "slice " + held.name() + " to " + range + " (" + Labels.of(policy) + ")";
  }
}
