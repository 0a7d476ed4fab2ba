package io.github.dmatck.properties.process;

import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.process.ProcessStep.Enter;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.ProcessBuffer;
import io.github.dmatck.spi.ProcessView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** Enters buffers, and judges whether the closure runs and what comes back. */
final class Closures {
  private static final int DEEPEST = 3;

  private final Bench bench;
  private final Monitor monitor;
  private final Calls calls;
  private final Views views;
  private final List<Visit> running = new ArrayList<>();
  private final List<Visit> ended = new ArrayList<>();
  private int visits;

  /** What the kit's closure throws when it is to fail. */
  private static final class ClosureFailed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ClosureFailed() {
      super("the caller's closure failed", null, false, false);
    }
  }

  Closures(Bench bench, Calls calls, Views views) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.calls = calls;
    this.views = views;
  }

  /** Counts outwards among the views of running closures. */
  Optional<Visit> running(int pick) {
    return fromEnd(running, pick);
  }

  /** Counts back among the views, empty ones aside, whose closures have ended. */
  Optional<Visit> ended(int pick) {
    return fromEnd(ended, pick);
  }

  /** Enters a buffer; {@code body} plays the closure's steps and tells whether it succeeds. */
  void enter(Held buffer, Enter step, BooleanSupplier body) {
    if (running.size() < DEEPEST) {
      new Entry(buffer, step, body).play();
    }
  }

  private static Optional<Visit> fromEnd(List<Visit> visits, int pick) {
    return visits.isEmpty()
        ? Optional.empty()
        : Optional.of(visits.get(visits.size() - 1 - Math.floorMod(pick, visits.size())));
  }

  /** One call of enter or mut_enter, and its closure. */
  private final class Entry implements ToIntFunction<ProcessView> {
    private final Grant grant;
    private final ProcessBuffer handle;
    private final boolean mutably;
    private final boolean lives;
    private final int result;
    private final BooleanSupplier body;
    private final String name;
    private final String viewName = "view" + ++visits;
    private boolean ran;
    private boolean cutShort;

    Entry(Held buffer, Enter step, BooleanSupplier body) {
      grant = buffer.grant();
      handle = buffer.handle();
      mutably = step.mutably() && grant.writable();
      lives = grant.state() == Grant.State.LIVE || grant.state() == Grant.State.EMPTY;
      result = step.result();
      this.body = body;
      name = mutably ? "mut_enter" : "enter";
    }

    void play() {
      monitor.narrate(this::story);
      monitor.note(() -> name + " " + grant.name());
      countHazards();
      Answer<OptionalInt> answer =
          calls.attempt(
              grant,
              Calls.Licence.AS_ASKED,
              name,
              grant.entering(),
              () ->
                  mutably
                      ? ((ProcessBuffer.Writable) handle).enterMutably(this)
                      : handle.enter(this));
      if (!cutShort) {
        judge(bench.valueOf(name, grant.entering(), answer));
      }
    }

    @Override
    public int applyAsInt(ProcessView view) {
      monitor.noteInSubject(() -> "the closure runs");
      if (ran || !lives) {
        fail(name + " ran the closure " + (lives ? "twice " : "") + "for " + grant.describe());
        return result;
      }
      ran = true;
      Visit visit = new Visit(viewName, grant, view, mutably);
      views.inspect(visit);
      running.add(visit);
      boolean succeeds = body.getAsBoolean();
      running.remove(visit);
      visit.end = monitor.note(() -> "the closure " + (succeeds ? "returns " + result : "throws"));
      if (grant.length() > 0) {
        ended.add(visit);
      }
      // A panic that rightly refused an access leaves this call no way to return.
      cutShort = !succeeds || bench.panicked();
      if (!succeeds) {
        throw new ClosureFailed();
      }
      return result;
    }

    private String story() {
      String call = name + " " + grant.name();
      return switch (grant.state()) {
        case DEFAULT, DEAD -> call;
        case EMPTY -> call + " as " + viewName;
        case LIVE -> call + " as " + viewName + ", and load its first and last byte";
      };
    }

    private void countHazards() {
      switch (grant.state()) {
        case DEFAULT -> monitor.reach(Rule.PROC_7);
        case DEAD -> monitor.reach(Rule.PROC_6);
        case EMPTY -> monitor.reach(Rule.PROC_4);
        case LIVE -> monitor.reach(Rule.PROC_1);
      }
      if (grant.state() == Grant.State.LIVE && !grant.writable()) {
        monitor.reach(Rule.PROC_9);
      }
    }

    private void judge(OptionalInt answer) {
      Supplier<String> answered =
          () -> name + " answered " + (answer.isEmpty() ? "NoSuchApp" : answer.getAsInt());
      monitor.note(answered);
      if (answer.isPresent() != lives) {
        fail(answered.get() + " for " + grant.describe());
      } else if (lives && !ran) {
        fail(answered.get() + " without running the closure");
      } else if (lives && answer.getAsInt() != result) {
        fail(answered.get() + ", but the closure returned " + result);
      }
    }

    private void fail(String message) {
      String due =
          lives
              ? "it should run the closure once, and pass on its result"
              : "it should only answer NoSuchApp";
      calls.report(grant.entering(), grant, message, due);
    }
  }
}
