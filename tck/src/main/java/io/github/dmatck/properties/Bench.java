package io.github.dmatck.properties;

import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.Halt;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Findings;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Trace;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.subject.Installation;
import io.github.dmatck.subject.MemoryPlan;
import io.github.dmatck.subject.Panic;
import io.github.dmatck.subject.Subject;
import io.github.dmatck.subject.UnusableInputException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A chip, a monitor and a subject, for one thread. Every call into the subject goes through here,
 * so that it has a cycle budget and its crash becomes a finding.
 */
public final class Bench {
  /** The cycles that any call may take besides waiting for the DMA. */
  public static final int CALL_BUDGET = 100_000;

  private static final int BOOT_BUDGET = 2_000_000;
  private static final int MOST_NESTED_CALLS = 20_000;
  private static final int SETTLING_SLICE = 256;

  private final Rp2040 chip = new Rp2040();
  private final Installation installation;
  private final Monitor monitor;
  private final Clock.Alarm landingAlarm = chip.clock().newAlarm(this::releaseLanding);
  private Runnable release = () -> {};
  private boolean panicked;
  private Blame interruptBlame = Blame.RULE_BEING_TRIED;
  private long deadline = Clock.NEVER;
  private BooleanSupplier isExpectedPanic = () -> false;
  private final boolean handlesCanEscape;
  private Consumer<Call> beforeCall = call -> {};
  private int calls;
  private int outermostCall;
  private volatile @Nullable Call callInProgress;
  private volatile boolean abandoned;

  /** Unwinds a scenario that cannot go on. An error, so that a subject lets it through. */
  private static final class ScenarioOver extends Error {
    private static final long serialVersionUID = 1L;

    ScenarioOver() {
      super(null, null, false, false);
    }
  }

  public Bench(Subject subject) {
    chip.stack().place(MemoryPlan.STACK_TOP, MemoryPlan.STACK_LIMIT);
    installation = subject.install(chip);
    handlesCanEscape = subject.handlesCanEscape();
    monitor = new Monitor(chip, installation::site);
  }

  public Rp2040 chip() {
    return chip;
  }

  public Monitor monitor() {
    return monitor;
  }

  /** See {@link Subject#handlesCanEscape}. */
  public boolean handlesCanEscape() {
    return handlesCanEscape;
  }

  /** Tells any thread which call the subject is in, if any. */
  public @Nullable Call callInProgress() {
    return callInProgress;
  }

  /** Tells any thread, roughly, how far simulated time has come within the call's budget. */
  public long progress() {
    return Math.min(chip.clock().now(), deadline);
  }

  /** Shows each call to a guard, which may throw {@link #crash} or {@link #giveUp} in its place. */
  public void guardCalls(Consumer<Call> guard) {
    beforeCall = guard;
  }

  /** Ends the work on this bench, from any thread, as soon as the subject lets go. */
  public void abandon() {
    abandoned = true;
    chip.clock().setDeadline(0);
  }

  /** Tells whether firmware has panicked, so that nothing more can be called. */
  public boolean panicked() {
    return panicked;
  }

  /** Runs {@code script} on a clean board, and returns what the monitor found. */
  public Findings run(Schedule schedule, @Nullable Trace trace, Runnable script) {
    if (abandoned) {
      throw new IllegalStateException("the bench was abandoned");
    }
    monitor.reset(null);
    chip.reset();
    chip.releaseResets();
    chip.dma().setTiming(schedule.bus());
    for (int port = 0; port < Rp2040.PORTS; port++) {
      chip.port(port).setPeriod(schedule.peripheralPeriod());
    }
    monitor.reset(trace);
    panicked = false;
    calls = 0;
    isExpectedPanic = () -> false;
    interruptBlame = Blame.RULE_BEING_TRIED;
    try {
      script.run();
    } catch (ScenarioOver | Halt over) {
      if (!monitor.stopped()) {
        throw new IllegalStateException("a scenario ended for no recorded reason", over);
      }
    }
    return monitor.findings();
  }

  /** Starts the subject and returns its adapter. */
  public <T> T boot(Class<T> spi) {
    T adapter =
        call("starting up", Blame.RULE_BEING_TRIED, BOOT_BUDGET, () -> installation.boot(spi));
    monitor.restartTimeline();
    return adapter;
  }

  /** Makes a call that must return a value. */
  public <T> T call(String name, Blame blame, long budget, Supplier<T> call) {
    return valueOf(name, blame, attempt(name, blame, budget, call));
  }

  /** Returns the answer's value, and takes a refusal for a crash. */
  public <T> T valueOf(String name, Blame blame, Answer<T> answer) {
    if (answer.refused()) {
      throw crash(blame, name + " " + answer.refusal());
    }
    return answer.value();
  }

  /** Makes a call that the subject may refuse. Calls may nest. */
  public <T> Answer<T> attempt(String name, Blame blame, long budget, Supplier<T> call) {
    Call outer = callInProgress;
    Answer<T> answer;
    checkRunning();
    Call present = admit(name, blame, outer);
    long outerDeadline = deadline;
    deadline = chip.clock().now() + budget;
    chip.clock().setDeadline(deadline);
    callInProgress = present;
    try {
      answer = new Answer<>(call.get(), null, "");
    } catch (UnusableInputException | ScenarioOver e) {
      throw e;
    } catch (RuntimeException e) {
      panicked |= e instanceof Panic;
      if (!monitor.stopped() && isExpectedPanic.getAsBoolean()) {
        monitor.stop();
      }
      answer = new Answer<>(null, e, Answer.describe(e));
    } catch (Halt halt) {
      throw crash(
          blame,
          halt.reason() == Halt.Reason.OUT_OF_TIME
              ? name + " did not return within " + budget + " cycles"
              : name + " faulted: " + halt.getMessage());
    } catch (Throwable thrown) {
      throw crash(blame, name + " " + Answer.describe(thrown));
    } finally {
      callInProgress = outer;
      // What a nested call took is not the outer call's doing.
      deadline = outer == null ? Clock.NEVER : Math.max(outerDeadline, deadline);
    }
    checkRunning();
    chip.clock().setDeadline(deadline);
    if (answer.result() == null && !answer.refused()) {
      throw crash(blame, name + " returned null");
    }
    return answer;
  }

  /** Each nested call has a budget of its own, so only their number bounds a loop of them. */
  private Call admit(String name, Blame blame, @Nullable Call outer) {
    Call call = new Call(name, blame, calls++);
    if (outer == null) {
      outermostCall = call.ordinal();
    } else if (call.ordinal() - outermostCall > MOST_NESTED_CALLS) {
      throw crash(outer.blame(), outer.name() + " did not return: it keeps calling back");
    }
    beforeCall.accept(call);
    return call;
  }

  /** Ends the scenario unjudged, for the reason in a sentence, and returns what to throw. */
  public Error giveUp(String reason) {
    monitor.giveUp(reason);
    return new ScenarioOver();
  }

  /** Reports that the subject cannot go on, and returns what to throw. */
  public Error crash(Blame blame, String message) {
    monitor.reportCrash(blame, message, monitor.noteInSubject(() -> "stops").shows(message));
    return new ScenarioOver();
  }

  /** Ends the scenario if a violation has stopped the monitor. */
  public void checkRunning() {
    if (monitor.stopped()) {
      throw new ScenarioOver();
    }
  }

  /** Lets time pass while the CPU does something else, and takes interrupts. */
  public void pass(int cycles) {
    call(
        "the interrupt handler",
        interruptBlame,
        (long) cycles + CALL_BUDGET,
        () -> {
          // Firmware that has panicked runs no more, but the DMA goes on.
          if (panicked) {
            chip.clock().tick(cycles);
          } else {
            chip.idle(cycles);
          }
          return true;
        });
  }

  /** Ends this scenario without blame if the subject throws or panics when the condition holds. */
  public void acceptPanicIf(BooleanSupplier condition) {
    isExpectedPanic = condition;
  }

  /** Says whose fault it is, in this scenario, if an interrupt handler crashes between calls. */
  public void blameInterruptsOn(Blame blame) {
    interruptBlame = blame;
  }

  /**
   * Runs {@code release} after {@code delay} cycles, and notes where the channel's completion then
   * lands. A scenario has one landing; returns false for any later one.
   */
  public boolean land(int channel, int delay, Runnable release) {
    if (!monitor.landing().expect(channel)) {
      return false;
    }
    this.release = release;
    chip.clock().keepInStep();
    landingAlarm.ringBy(chip.clock().now() + 1 + delay);
    return true;
  }

  /** Marks the end of what a sweep covers. */
  public void endOfSteps() {
    monitor.landing().endOfSteps();
  }

  private void releaseLanding() {
    release.run();
  }

  /** Tells whether nothing more will happen until the CPU acts. */
  public boolean isQuiet() {
    return chip.clock().nextEvent() == Clock.NEVER && (panicked || !chip.clock().isExceptionDue());
  }

  /** Lets time pass until all is quiet, or for {@code budget} cycles. */
  public void settle(long budget) {
    Clock clock = chip.clock();
    for (long end = clock.now() + budget; !isQuiet() && clock.now() < end; ) {
      pass(SETTLING_SLICE);
    }
  }
}
