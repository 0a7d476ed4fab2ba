package io.github.dmatck.profiles;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.monitor.Trace;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.subject.Installation;
import io.github.dmatck.subject.Panic;
import io.github.dmatck.subject.Probe;
import io.github.dmatck.subject.Site;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A chip, a monitor and a subject, for one thread. Every call into the subject goes through here,
 * so that it has a cycle budget and the rules hear of it.
 */
public final class Bench implements CallEvents {
  /** The cycles that any call may take besides waiting for the DMA. */
  public static final int CALL_BUDGET = 100_000;

  /** Allows for a subject that handles each word with the CPU, unoptimised. */
  public static final long CPU_CYCLES_PER_WORD = 100;

  private static final int BOOT_BUDGET = 2_000_000;
  private static final int MOST_NESTED_CALLS = 20_000;
  private static final int SETTLING_SLICE = 256;
  private static final int LONGEST_NAP = 2000;

  private final Chip chip;
  private final Installation installation;
  private final ScenarioMonitor monitor;
  private final Clock.Alarm landingAlarm;
  private Runnable release = () -> {};
  private boolean panicked;
  private Schedule schedule = Schedule.FASTEST;
  private Listeners listeners = new Listeners();
  private @Nullable Rule firstRule;
  private long deadline = Clock.NEVER;

  private final boolean handlesCanEscape;
  private Consumer<ActiveCall> beforeCall = call -> {};
  private Consumer<Chip> tool = fresh -> {};
  private int calls;
  private Site answerSite = Site.NOWHERE;
  private @Nullable ActiveCall outermost;
  private volatile @Nullable ActiveCall innermost;
  private volatile boolean abandoned;

  /** A call that is being made, and how many its scenario made before it. */
  public record ActiveCall(Call call, int ordinal) {}

  /** Unwinds a scenario that cannot go on. An error, so that a subject lets it through. */
  private static final class ScenarioOver extends Error {
    private static final long serialVersionUID = 1L;

    ScenarioOver() {
      super(null, null, false, false);
    }
  }

  public Bench(Subject subject) {
    chip = new Chip(subject.chip());
    landingAlarm = chip.clock().newAlarm(this::releaseLanding);
    installation = subject.install(chip);
    MemoryPlan plan = installation.plan();
    chip.stack().place(plan.stackTop(), plan.stackLimit());
    chip.releaseResets();
    chip.keep();
    handlesCanEscape = subject.handlesCanEscape();
    monitor = new ScenarioMonitor(chip, plan, installation::site);
  }

  public Chip chip() {
    return chip;
  }

  public ScenarioMonitor monitor() {
    return monitor;
  }

  public Schedule schedule() {
    return schedule;
  }

  /** Returns the most cycles by which the schedule holds up one transfer of the DMA. */
  public long cyclesPerTransfer() {
    return (long) schedule.peripheralPeriod() + schedule.delayPerTransfer();
  }

  /** See {@link Subject#handlesCanEscape}. */
  public boolean handlesCanEscape() {
    return handlesCanEscape;
  }

  /** Tells any thread which call the subject is in, if any. */
  public @Nullable ActiveCall callInProgress() {
    return innermost;
  }

  /** Returns the call that a step has made, within which the caller's code may make others. */
  public @Nullable Call outermostCall() {
    return outermost == null ? null : outermost.call();
  }

  /** Tells any thread, roughly, how far simulated time has come within the call's budget. */
  public long progress() {
    return Math.min(chip.clock().now(), deadline);
  }

  /** Shows each call to a guard, which may throw {@link #crash} or {@link #giveUp} in its place. */
  public void guardCalls(Consumer<ActiveCall> guard) {
    beforeCall = guard;
  }

  /** Shows the chip to a tool as each later scenario begins. */
  public void showTo(Consumer<Chip> tool) {
    this.tool = tool;
  }

  /** Ends the work on this bench, from any thread, as soon as the subject lets go. */
  public void abandon() {
    abandoned = true;
    chip.clock().setDeadline(0);
  }

  /** Tells whether its thread was given up, so that nothing it still sees counts. */
  public boolean isAbandoned() {
    return abandoned;
  }

  /** Tells whether firmware has panicked, so that nothing more can be called. */
  public boolean panicked() {
    return panicked;
  }

  /**
   * Runs {@code script} on a clean board, and returns what the monitor saw.
   *
   * @param firstRule fails for a crash that no rule claims, such as one at start-up
   */
  public Observations run(
      Schedule schedule, @Nullable Trace trace, Rule firstRule, Runnable script) {
    if (abandoned) {
      throw new IllegalStateException("the bench was abandoned");
    }
    monitor.reset(null);
    chip.restore();
    chip.dma().setTiming(schedule.bus());
    chip.ports().forEach(port -> port.setPeriod(schedule.peripheralPeriod()));
    monitor.reset(trace);
    tool.accept(chip);
    panicked = false;
    this.schedule = schedule;
    calls = 0;
    listeners = new Listeners();
    this.firstRule = firstRule;
    try {
      script.run();
    } catch (ScenarioOver | Halt over) {
      if (!monitor.stopped()) {
        throw new IllegalStateException("a scenario ended for no recorded reason", over);
      }
    }
    monitor.landing().endOfScenario(chip);
    return monitor.observations();
  }

  /** Tells the rules what has happened, and returns whether none of them objected. */
  public boolean publish(Object event) {
    int before = monitor.reports();
    listeners.tell(event);
    return monitor.reports() == before;
  }

  Listeners listeners() {
    return listeners;
  }

  /** Starts the subject and returns its adapter. */
  public <T> T boot(Class<T> spi) {
    Profile profile = requireNonNull(firstRule).profile();
    T adapter = call(Action.BOOT.on(spi), BOOT_BUDGET, () -> spi.cast(installation.boot(profile)));
    monitor.restartTimeline();
    return adapter;
  }

  /** Returns the GPIOs, unless the subject is not asked to set them up. */
  public Optional<Pins> pins() {
    return installation.setsPinsUp() ? Optional.of(chip.pins()) : Optional.empty();
  }

  /** See {@link Installation#probe}. */
  public Optional<Probe> probe() {
    return installation.probe();
  }

  /** Starts the subject, and asks it what it declares. */
  public <S, D> D declaration(Class<S> spi, Function<S, D> declaration) {
    S subject = boot(spi);
    return call(Action.DECLARE.on(spi), CALL_BUDGET, () -> declaration.apply(subject));
  }

  /** Makes a call that must return. */
  public void perform(Call call, long budget, Runnable code) {
    call(call, budget, Answer.withoutValue(code));
  }

  /** Makes a call that must return a value. */
  public <T> T call(Call call, long budget, Supplier<T> code) {
    return valueOf(attempt(call, budget, code));
  }

  /** Returns the answer's value, and takes a refusal for a crash. */
  public <T> T valueOf(Answer<T> answer) {
    if (answer.refused()) {
      throw crash(answer.asCrash(Crash.Cause.THROW));
    }
    return answer.value();
  }

  /** Makes a call that the subject may refuse. Calls may nest. */
  public <T> Answer<T> attempt(Call call, long budget, Supplier<T> code) {
    checkRunning();
    ActiveCall outer = innermost;
    ActiveCall present = admit(call);
    long outerDeadline = deadline;
    deadline = chip.clock().now() + budget;
    chip.clock().setDeadline(deadline);
    innermost = present;
    outermost = outer == null ? present : outermost;
    boolean follows = monitor.isTraced() && call.action().mayKeepOffTheBus();
    Supplier<Site> entered = follows ? installation.follow() : () -> Site.NOWHERE;
    Answer<T> answer;
    try {
      answer = new Answer<>(call, code.get(), null, "");
    } catch (UnusableInputException | ScenarioOver e) {
      throw e;
    } catch (RuntimeException e) {
      panicked |= e instanceof Panic;
      publish(new Threw(call));
      answer = new Answer<>(call, null, e, Answer.describe(e));
    } catch (Halt halt) {
      throw halt.reason() == Halt.Reason.OUT_OF_TIME
          ? crash(call, Crash.Cause.HANG, "did not return within " + budget + " cycles", halt)
          : crash(call, Crash.Cause.FAULT, "faulted: " + halt.getMessage(), halt);
    } catch (Throwable thrown) {
      throw crash(call, Crash.Cause.THROW, Answer.describe(thrown), thrown);
    } finally {
      answerSite = entered.get();
      innermost = outer;
      outermost = outer == null ? null : outermost;
      // What a nested call took is not the outer call's doing.
      deadline = outer == null ? Clock.NEVER : Math.max(outerDeadline, deadline);
    }
    checkRunning();
    chip.clock().setDeadline(deadline);
    if (answer.result() == null && !answer.refused()) {
      throw crash(call, Crash.Cause.THROW, "returned null", null);
    }
    publish(new CallEnded(call));
    return answer;
  }

  /** Adds the last call's answer to the timeline, with the HAL's line at which that call began. */
  public Moment noteAnswer(Supplier<String> text) {
    return monitor.noteAt(answerSite, text);
  }

  /** Each nested call has a budget of its own, so only their number bounds a loop of them. */
  private ActiveCall admit(Call call) {
    ActiveCall active = new ActiveCall(call, calls++);
    if (outermost != null && active.ordinal() - outermost.ordinal() > MOST_NESTED_CALLS) {
      throw crash(
          outermost.call(), Crash.Cause.HANG, "did not return: it keeps calling back", null);
    }
    publish(new Calling(call));
    beforeCall.accept(active);
    return active;
  }

  /** Ends the scenario unjudged, for the reason in a sentence, and returns what to throw. */
  public Error giveUp(String reason) {
    monitor.giveUp(reason);
    return new ScenarioOver();
  }

  /** Publishes that the subject cannot go on, and returns what to throw. */
  public Error crash(Crashed event) {
    publish(event);
    new Judge(requireNonNull(firstRule), this).crash(event, true);
    return new ScenarioOver();
  }

  private Error crash(Call call, Crash.Cause cause, String how, @Nullable Throwable thrown) {
    return crash(new Crashed(call, cause, call.name() + " " + how, thrown));
  }

  /** Finds the place of a crash. To look up firmware's is slow, so only a traced run does. */
  Crash crashOf(Crashed event) {
    Throwable thrown = event.thrown();
    List<String> stack = thrown == null ? List.of() : Site.stackOf(thrown);
    if (!stack.isEmpty() || !monitor.isTraced()) {
      return new Crash(event.cause(), stack, thrown instanceof Panic ? null : thrown);
    }
    String site = installation.site().describe();
    return new Crash(event.cause(), site.isEmpty() ? List.of() : List.of(site), null);
  }

  /** Ends the scenario if a violation has stopped the monitor. */
  public void checkRunning() {
    if (monitor.stopped()) {
      throw new ScenarioOver();
    }
  }

  /** Lets time pass while the CPU does something else, and takes interrupts. */
  public void pass(int cycles) {
    perform(
        Action.IDLE.on(this),
        (long) cycles + CALL_BUDGET,
        () -> {
          // Firmware that has panicked runs no more, but the DMA goes on.
          if (panicked) {
            chip.clock().tick(cycles);
          } else {
            chip.idle(cycles);
          }
        });
  }

  /**
   * Lets time pass until a condition holds, and tells whether it came to.
   *
   * @param patience how often to ask again once all is quiet or the budget is spent
   */
  public boolean passUntil(BooleanSupplier condition, long budget, int patience) {
    long end = chip.clock().now() + budget;
    int inVain = 0;
    for (int nap = 1; !condition.getAsBoolean(); nap = Math.min(nap + 1 + nap / 2, LONGEST_NAP)) {
      if ((isQuiet() || chip.clock().now() > end) && ++inVain > patience) {
        return false;
      }
      pass(nap);
    }
    return true;
  }

  /** Plays a step in which only time passes. */
  public void spend(int cycles) {
    if (cycles > 0) {
      monitor.narrate(() -> "spend " + Words.count(cycles, "cycle"));
      pass(cycles);
    }
  }

  /**
   * Runs {@code release} after {@code delay} cycles, and notes where the channel's completion then
   * lands. A scenario has one landing; returns false for any later one.
   */
  public boolean land(int channel, int delay, Runnable release) {
    if (!monitor.landing().expect(channel, chip)) {
      return false;
    }
    this.release = release;
    chip.clock().keepInStep();
    landingAlarm.ringBy(chip.clock().now() + 1 + delay);
    return true;
  }

  /** Runs an action after some cycles, in a scenario that has no landing. */
  public void after(long cycles, Runnable action) {
    release = action;
    landingAlarm.ringBy(chip.clock().now() + cycles);
  }

  /** Marks the end of what a sweep covers. */
  public void endOfSteps() {
    monitor.landing().endOfSteps(chip);
  }

  private void releaseLanding() {
    release.run();
  }

  /** Tells whether nothing more will happen until the CPU acts. */
  public boolean isQuiet() {
    return chip.clock().isIdle() && (panicked || !chip.clock().isExceptionDue());
  }

  /** Lets time pass until all is quiet, or for {@code budget} cycles. */
  public void settle(long budget) {
    Clock clock = chip.clock();
    for (long end = clock.now() + budget; !isQuiet() && clock.now() < end; ) {
      pass(SETTLING_SLICE);
    }
  }
}
