package io.github.dmatck.lending;

import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Preemption;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a player is to do to the chip while the subject has the CPU. The {@link Lender} passes on
 * the events that these wait for, and so does nothing to the chip itself.
 */
public final class Cues {
  /** What a trigger of any channel means for an action that waits for the subject to poll. */
  public enum AtTrigger {
    KEEPS_WAITING,
    LAPSES,
    RUNS
  }

  private record PollCue(
      long cycle, IntPredicate registers, AtTrigger atTrigger, Runnable action) {}

  private static final PollCue NONE =
      new PollCue(Clock.NEVER, address -> false, AtTrigger.KEEPS_WAITING, () -> {});

  public final Preemption preemption;
  private final Clock clock;
  private PollCue atPoll = NONE;
  private @Nullable IntConsumer atEnd;

  Cues(Bench bench) {
    clock = bench.chip().clock();
    preemption = new Preemption(bench.chip(), bench.monitor());
  }

  /**
   * Runs an action once, if the next call reads one of some registers from a cycle on. So a call
   * that polls is not left waiting for a peripheral that the player holds back.
   */
  public void atPollFrom(long cycle, IntPredicate registers, AtTrigger atTrigger, Runnable action) {
    atPoll = new PollCue(cycle, registers, atTrigger, action);
  }

  /** Returns the cycle from which that action is due, or {@link Clock#NEVER}. */
  public long dueFrom() {
    return atPoll.cycle();
  }

  /** Runs that action if it is due, for a call that sleeps where another would poll. */
  public void runIfDue() {
    if (clock.now() >= atPoll.cycle()) {
      run();
    }
  }

  /** Runs an action once, with the next channel that ends. */
  public void atNextEnd(IntConsumer action) {
    atEnd = action;
  }

  void callEnded() {
    preemption.callEnded();
    atPoll = NONE;
  }

  long needsEveryPollFrom() {
    return preemption.countsAccesses() ? 0 : atPoll.cycle();
  }

  void registerRead(int address) {
    preemption.registerAccess(false);
    if (clock.now() >= atPoll.cycle() && atPoll.registers().test(address)) {
      run();
    }
  }

  void registerWrite() {
    preemption.registerAccess(true);
  }

  void triggered() {
    preemption.triggered();
    if (atPoll.atTrigger() == AtTrigger.RUNS) {
      run();
    } else if (atPoll.atTrigger() == AtTrigger.LAPSES) {
      atPoll = NONE;
    }
  }

  void ended(int channel) {
    IntConsumer action = atEnd;
    atEnd = null;
    if (action != null) {
      action.accept(channel);
    }
  }

  private void run() {
    Runnable action = atPoll.action();
    atPoll = NONE;
    action.run();
  }
}
