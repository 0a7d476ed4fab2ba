package io.github.dmatck.properties.buffer;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.buffer.Held.Reply;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.Span;
import org.jspecify.annotations.Nullable;

/** Asks handles for their pointer and length, and holds them to their earlier answers. */
public final class Spans {
  private final Bench bench;
  private final Monitor monitor;
  private final Duties duties;

  Spans(Bench bench, Duties duties) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.duties = duties;
  }

  /**
   * Asks about a new window. It asks twice, so that a wavering answer is not taken for a wrong one.
   *
   * @param after what made the window, for the message if the subject refuses to answer
   * @return null if a violation was reported
   */
  public @Nullable Reply first(Held<?> held, Blame blame, String after) {
    Reply reply = ask(held, blame, after);
    return reply != null && repeats(held, reply, "when asked again") ? reply : null;
  }

  /** Tells whether the memory is still there, and holds what it should. */
  public boolean isIntact(Held<?> held) {
    Rule inside =
        switch (held.access) {
          case READ -> duties.exact();
          case WRITE -> duties.faithful();
        };
    return !held.backing.isFreed()
        && (!held.exact || held.backing.checkContents(held.window().span(), inside, Rule.SLICE_6));
  }

  /** Tells whether the handle is as it was. */
  boolean confirm(Held<?> held, String when) {
    return !held.backing.isFreed() && repeats(held, held.window(), when) && isIntact(held);
  }

  private boolean repeats(Held<?> held, Reply earlier, String when) {
    Blame blame = Blame.on(duties.stable());
    Reply reply = ask(held, blame, when);
    if (reply == null) {
      return false;
    }
    boolean same = reply.span().equals(earlier.span());
    if (!same) {
      monitor.report(
          blame,
          String.format(
              "%s was %s, but is %s %s",
              held.name(), held.describe(earlier.span()), held.describe(reply.span()), when),
          earlier.moment().shows("a DMA may be using this"),
          reply.moment().shows("another answer"));
    }
    return same;
  }

  private @Nullable Reply ask(Held<?> held, Blame blame, String when) {
    String call = "asking for the pointer and length";
    Answer<Span> answer = bench.attempt(call, blame, Buffers.budget(held), held.handle::span);
    if (answer.refused()) {
      String message = when + ", " + call + " " + answer.refusal();
      monitor.report(blame, message, monitor.note(() -> "no answer").shows("it must answer"));
      return null;
    }
    Moment moment = monitor.note(() -> held.name() + " is " + held.describe(answer.value()));
    return new Reply(answer.value(), moment);
  }
}
