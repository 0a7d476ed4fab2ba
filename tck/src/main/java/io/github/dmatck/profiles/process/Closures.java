package io.github.dmatck.profiles.process;

import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.CallerFailure;
import io.github.dmatck.profiles.Picks;
import io.github.dmatck.spi.ProcessBuffer;
import io.github.dmatck.spi.ProcessView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;

/** Enters buffers, and is the closures that they run. */
final class Closures implements ProcessEvents {
  private static final int DEEPEST = 3;

  /** A view whose closure has ended. */
  record Kept(View view, Moment since) {}

  private final Bench bench;
  private final ScenarioMonitor monitor;
  private final AuditedCalls calls;
  private final Views views;
  private final List<View> running = new ArrayList<>();
  private final List<Kept> ended = new ArrayList<>();
  private int entries;

  Closures(Bench bench, AuditedCalls calls, Views views) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.calls = calls;
    this.views = views;
  }

  /** Counts outwards among the views of running closures. */
  Optional<View> running(int pick) {
    return Picks.fromEnd(running, pick);
  }

  /** Counts back among the views, empty ones aside, whose closures have ended. */
  Optional<Kept> ended(int pick) {
    return Picks.fromEnd(ended, pick);
  }

  /** Enters a buffer; {@code body} plays the closure's steps and tells whether it succeeds. */
  void enter(SharedBuffers.Held held, ProcessStep.Enter step, BooleanSupplier body) {
    if (running.size() < DEEPEST) {
      new Entry(held.buffer(), step, body).play(held.handle());
    }
  }

  /** One call of enter or mut_enter, and its closure. */
  private final class Entry implements ToIntFunction<ProcessView> {
    private final SharedBuffer buffer;
    private final boolean mutably;
    private final int result;
    private final BooleanSupplier body;
    private final String name;
    private final String viewName = "view" + ++entries;
    private boolean ran;
    private boolean cutShort;

    Entry(SharedBuffer buffer, ProcessStep.Enter step, BooleanSupplier body) {
      this.buffer = buffer;
      this.body = body;
      mutably = step.mutably() && buffer.writable();
      result = step.result();
      name = mutably ? "mut_enter" : "enter";
    }

    void play(ProcessBuffer handle) {
      monitor.narrate(this::story);
      monitor.note(() -> name + " " + buffer.name());
      Answer<OptionalInt> answer =
          calls.attempt(
              Action.ENTER.on(new Use(buffer, Licence.AS_ASKED)).named(name),
              () ->
                  mutably
                      ? ((ProcessBuffer.Writable) handle).enterMutably(this)
                      : handle.enter(this));
      if (!cutShort) {
        Entered entered = new Entered(buffer, name, bench.valueOf(answer), ran, result);
        monitor.note(entered::describe);
        bench.publish(entered);
      }
    }

    @Override
    public int applyAsInt(ProcessView handle) {
      monitor.noteInSubject(() -> "the closure runs");
      bench.publish(new ClosureRuns(buffer, name, ran));
      if (ran || !buffer.canBeEntered()) {
        return result;
      }
      ran = true;
      View view = new View(viewName, buffer, handle, mutably);
      views.inspect(view);
      if (buffer.is(SharedBuffer.State.GIVEN_UP)) {
        return result;
      }
      running.add(view);
      boolean succeeds = body.getAsBoolean();
      running.remove(running.size() - 1);
      Moment end = monitor.note(() -> "the closure " + (succeeds ? "returns " + result : "throws"));
      if (buffer.length() > 0) {
        ended.add(new Kept(view, end));
      }
      // A panic that rightly refused an access leaves this call no way to return.
      cutShort = !succeeds || bench.panicked();
      if (!succeeds) {
        throw new CallerFailure();
      }
      return result;
    }

    private String story() {
      String call = name + " " + buffer.name();
      return switch (buffer.state()) {
        case DEFAULT, DEAD, GIVEN_UP -> call;
        case EMPTY -> call + " as " + viewName;
        case LIVE -> call + " as " + viewName + ", and load its first and last byte";
      };
    }
  }
}
