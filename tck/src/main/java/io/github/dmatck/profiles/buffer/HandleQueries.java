package io.github.dmatck.profiles.buffer;

import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.buffer.HeldBuffer.Reply;
import io.github.dmatck.profiles.lending.AuditedMemory;
import io.github.dmatck.spi.Span;
import java.util.Optional;

/** Asks handles for their pointer and length, and looks at the memory behind them. */
public final class HandleQueries implements BufferEvents {
  private final Bench bench;

  HandleQueries(Bench bench) {
    this.bench = bench;
  }

  /**
   * Asks about a new window. It asks twice, so that a wavering answer is not taken for a wrong one.
   *
   * @return nothing if there is no answer to go on with
   */
  public Optional<Reply> first(HeldBuffer buffer, Occasion when) {
    return ask(buffer, when).filter(reply -> repeats(buffer, reply, Occasion.AGAIN));
  }

  /** Tells whether the memory is still there, and holds what it should. */
  public boolean isIntact(HeldBuffer buffer) {
    Moment store = buffer.stored;
    if (buffer.freed() != null || store == null || !buffer.exact) {
      return buffer.freed() == null;
    }
    buffer.stored = null;
    Span window = buffer.window().span();
    Optional<AuditedMemory.WrongWord> wrong = buffer.audit(buffer.span());
    wrong.ifPresent(
        word -> {
          int offset = word.address() - window.address();
          boolean inside = offset >= 0 && offset < window.length() * buffer.wordSize();
          bench.publish(new Changed(buffer, word, inside, store));
        });
    return wrong.isEmpty();
  }

  /** Tells whether the handle is as it was, so that what follows is not blamed for the past. */
  public boolean confirm(HeldBuffer buffer) {
    return confirm(buffer, Occasion.AGAIN);
  }

  boolean confirm(HeldBuffer buffer, Occasion when) {
    return buffer.freed() == null && repeats(buffer, buffer.window(), when) && isIntact(buffer);
  }

  private boolean repeats(HeldBuffer buffer, Reply earlier, Occasion when) {
    return ask(buffer, when)
        .filter(reply -> bench.publish(new Repeated(buffer, earlier, reply, when)))
        .isPresent();
  }

  private Optional<Reply> ask(HeldBuffer buffer, Occasion when) {
    Call call = Action.LOCATE.on(when);
    Answer<Span> answer = bench.attempt(call, buffer.budget(), buffer.handle()::span);
    if (answer.refused()) {
      bench.publish(new Unanswered(when, call.name() + " " + answer.refusal()));
      return Optional.empty();
    }
    Moment moment = bench.noteAnswer(() -> buffer.name() + " is " + buffer.locate(answer.value()));
    return Optional.of(new Reply(answer.value(), moment));
  }
}
