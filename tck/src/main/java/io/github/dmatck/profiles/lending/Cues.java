package io.github.dmatck.profiles.lending;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Interposer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Preemption;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** What a player is to do to the chip while the subject has the CPU. */
public final class Cues implements Interposer {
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
  private final Chip chip;
  private final Clock clock;
  private Runnable beforeInterrupts = () -> {};
  private boolean countsInterrupts = true;
  private PollCue atPoll = NONE;
  private @Nullable IntConsumer atEnd;

  Cues(Bench bench) {
    chip = bench.chip();
    clock = chip.clock();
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

  /** Runs an action each time that the subject is about to enable an interrupt of the DMA. */
  public void beforeInterruptsAreEnabled(Runnable action) {
    beforeInterrupts = action;
  }

  /** Counts only true register accesses from now on, where an interrupt would pass for a read. */
  public void ignoreInterrupts() {
    countsInterrupts = false;
  }

  void callEnded() {
    preemption.callEnded();
    atPoll = NONE;
  }

  @Override
  public long needsEveryPollFrom() {
    return preemption.countsAccesses() ? 0 : atPoll.cycle();
  }

  @Override
  public void afterInterrupt() {
    if (countsInterrupts) {
      afterRead(0);
    }
  }

  @Override
  public void afterRead(int address) {
    preemption.registerAccess(false);
    if (clock.now() >= atPoll.cycle() && atPoll.registers().test(address)) {
      run();
    }
  }

  @Override
  public void beforeWrite(int address, int value) {
    preemption.registerAccess(true);
    if (chip.enablesDmaInterrupt(address, value)) {
      beforeInterrupts.run();
    }
  }

  @Override
  public void afterTrigger() {
    preemption.triggered();
    if (atPoll.atTrigger() == AtTrigger.RUNS) {
      run();
    } else if (atPoll.atTrigger() == AtTrigger.LAPSES) {
      atPoll = NONE;
    }
  }

  @Override
  public void afterEnd(int channel) {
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
