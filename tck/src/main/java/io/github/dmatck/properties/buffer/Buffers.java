package io.github.dmatck.properties.buffer;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.buffer.BufferStep.Ask;
import io.github.dmatck.properties.buffer.BufferStep.Drop;
import io.github.dmatck.properties.buffer.BufferStep.Forget;
import io.github.dmatck.properties.buffer.BufferStep.Make;
import io.github.dmatck.properties.buffer.BufferStep.Move;
import io.github.dmatck.properties.buffer.BufferStep.RunDma;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.BufferHandle;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.Ownership;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The buffers of one scenario, in the hands of a correct caller. One that has gone wrong is set
 * aside, since whatever it did next would be the same defect.
 */
public final class Buffers<H extends BufferHandle> {
  /** Allows for a subject that visits each word, unoptimised. */
  private static final long CPU_CYCLES_PER_WORD = 100;

  public final Spans spans;
  private final Bench bench;
  private final Monitor monitor;
  private final Duties duties;
  private final Function<BufferRequest, H> wrap;
  private final Homes homes;
  private final Maker maker;
  private final Copier copier;
  private final List<Held<H>> live = new ArrayList<>();

  /** Watches the bench, on which the subject has been started. */
  public Buffers(
      Bench bench, BufferDeclaration declared, Duties duties, Function<BufferRequest, H> wrap) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.duties = duties;
    this.wrap = wrap;
    spans = new Spans(bench, duties);
    homes = new Homes(bench.chip());
    maker = new Maker(bench, declared, duties, homes, spans);
    copier = new Copier(bench, duties);
    monitor.watchWith(maker);
    monitor.reserveDma(true);
  }

  /** Returns the cycles that a call about the buffer may take. */
  public static long budget(Held<?> held) {
    return budget(held.region());
  }

  static long budget(Region region) {
    return Bench.CALL_BUDGET + region.words() * CPU_CYCLES_PER_WORD;
  }

  /** Plays the steps, and gives {@code others} those that are a profile's own. */
  public void play(List<Step> steps, Consumer<Step> others) {
    for (Step step : steps) {
      bench.checkRunning();
      if (bench.panicked()) {
        return;
      }
      play(step, others);
    }
  }

  private void play(Step step, Consumer<Step> others) {
    if (step instanceof Make make) {
      Held<H> made = maker.make(make, wrap);
      if (made != null) {
        live.add(made);
        reach(duties.exact(), made);
      }
    } else if (step instanceof Ask ask) {
      with(ask.pick(), held -> true, this::ask);
    } else if (step instanceof Move move) {
      with(move.pick(), held -> homes.hasRoom(), this::move);
    } else if (step instanceof RunDma run) {
      with(run.pick(), copier::canRun, held -> runDma(held, run.pattern()));
    } else if (step instanceof Drop drop) {
      with(drop.pick(), held -> true, this::drop);
    } else if (step instanceof Forget forget) {
      with(forget.pick(), held -> true, this::forget);
    } else {
      others.accept(step);
    }
  }

  /**
   * Acts on a buffer that named the right memory.
   *
   * @param action tells whether the kit still holds a sound handle afterwards
   */
  public void withExact(int pick, Predicate<Held<H>> possible, Predicate<Held<H>> action) {
    with(pick, held -> held.exact && possible.test(held), action);
  }

  /** Tells whether the handle is as it was, so that what follows is not blamed for the past. */
  public boolean confirm(Held<H> held) {
    return spans.confirm(held, "when asked again");
  }

  private void with(int pick, Predicate<Held<H>> possible, Predicate<Held<H>> action) {
    if (!live.isEmpty()) {
      Held<H> held = live.get(live.size() - 1 - Math.floorMod(pick, live.size()));
      if (possible.test(held) && !action.test(held)) {
        live.remove(held);
      }
    }
  }

  private boolean ask(Held<H> held) {
    monitor.narrate(() -> "ask " + held.name() + " for its pointer and length");
    return confirm(held);
  }

  private boolean move(Held<H> held) {
    monitor.narrate(() -> "move " + held.name() + "'s handle");
    if (!confirm(held)) {
      return false;
    }
    held.home = homes.move(held.home);
    monitor.note(() -> held.name() + "'s handle moves to " + Words.address(held.home));
    run("moving the handle", duties.stable(), held, () -> held.handle.movedTo(held.home));
    reach(duties.stable(), held);
    return spans.confirm(held, "after its handle moved");
  }

  private boolean runDma(Held<H> held, int pattern) {
    boolean fills = held.access == Access.WRITE;
    monitor.narrate(() -> "the DMA " + (fills ? "fills " : "reads ") + held.name());
    if (!confirm(held)) {
      return false;
    }
    copier.run(held, pattern);
    reach(fills ? duties.faithful() : duties.exact(), held);
    if (fills && duties.faithful() == Rule.BUF_4) {
      copier.readBack(held);
    }
    return spans.confirm(held, "after the DMA used it");
  }

  private boolean drop(Held<H> held) {
    monitor.narrate(() -> "drop " + held.name());
    monitor.note(() -> "drop " + held.name());
    held.backing.release();
    run("dropping the handle", duties.alive(), held, held.handle::close);
    return ended(held);
  }

  private boolean forget(Held<H> held) {
    monitor.narrate(() -> "forget " + held.name());
    held.backing.leak(monitor.note(() -> "forget " + held.name()));
    return ended(held);
  }

  private boolean ended(Held<H> held) {
    if (held.backing.ownership() == Ownership.OWNED) {
      reach(duties.alive(), held);
    }
    return false;
  }

  /** A rule about slices is not reached by what is done to a whole buffer. */
  private void reach(Rule rule, Held<H> held) {
    if (rule != Rule.SLICE_7 || held.cuts() > 0) {
      monitor.reach(rule);
    }
  }

  private void run(String name, Rule rule, Held<H> held, Runnable call) {
    bench.call(
        name,
        Blame.on(rule),
        budget(held),
        () -> {
          call.run();
          return true;
        });
  }
}
