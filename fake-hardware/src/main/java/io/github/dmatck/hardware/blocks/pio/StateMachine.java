package io.github.dmatck.hardware.blocks.pio;

import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.sim.ChipObserver.Loss;
import io.github.dmatck.hardware.sim.Clock;

/**
 * When a state machine runs. Most of its instructions concern nobody else, so it runs those ahead
 * of the clock, and is due only at the next one that does. If something interferes before then, it
 * goes back and runs them again as far as the present. A stalled machine sleeps until it is woken.
 */
final class StateMachine {
  /** Times count 256ths of a cycle, as the divider does. */
  private static final int FRACTION = 8;

  /** A machine that gets this far keeps to itself for good. */
  private static final long END_OF_TIME = 1L << 61;

  // The most instructions in a run ahead. It grows until a run is wasted.
  private static final int SHORTEST_REACH = 8;
  private static final int LONGEST_REACH = 4096;

  final Executor executor;
  final MachineConfig settings;
  final State state;
  boolean enabled;

  /** The latched instruction came through SMx_INSTR, and heeds neither divider nor enable. */
  boolean forced;

  /** The cycle of its next {@link #step}. */
  long due = Clock.NEVER;

  private final int index;
  private final Shared shared;

  /** Where the present run ahead began. */
  private final State mark = new State();

  private boolean ahead;
  private boolean asleep;
  private int reach = SHORTEST_REACH;

  /** The ticks of a delay that are left, from a {@link #pause} until it runs again. */
  private long delayLeft;

  StateMachine(int index, Shared shared, DreqLines dreqs, int txDreq, int rxDreq) {
    this.index = index;
    this.shared = shared;
    executor = new Executor(index, shared, dreqs, txDreq, rxDreq);
    settings = executor.settings;
    state = executor.state;
  }

  /** Must come between a {@link #pause} and a {@link #resume}, as any change of settings must. */
  void reset() {
    settings.reset();
    state.copy(new State());
    executor.tx.clear();
    executor.rx.clear();
    enabled = false;
    restart();
  }

  void restart() {
    state.held = 0;
    state.isr = 0;
    state.shiftedIn = 0;
    state.shiftedOut = Integer.SIZE;
    state.latched = State.NO_INSTRUCTION;
    executor.stalled = false;
    executor.awaitsFlag = false;
    forced = false;
    delayLeft = 0;
  }

  void restartDivider(long now) {
    state.time = (now + 1) << FRACTION;
  }

  /** Runs an instruction at once, in the place of any that is latched. */
  void force(int instruction, long now) {
    int pc = state.pc;
    executor.awaitsFlag &= state.latched < 0;
    executor.stalled = false;
    state.latched = instruction;
    executor.step(now + 1);
    forced = state.latched >= 0;
    executor.awaitsFlag &= state.pc == pc;
  }

  /** Runs the instruction that is due now. */
  void step(long now) {
    if (ahead) {
      ahead = false;
      reach = Math.min(2 * reach, LONGEST_REACH);
    }
    int words = executor.tx.size();
    int delay = executor.step(now);
    asleep = executor.stalled && words == executor.tx.size() && shared.inputs.areSettled(now);
    if (forced) {
      forced = state.latched >= 0;
      state.time = Math.max(state.time, state.time - ticksBeforeNext(now) * settings.divisor());
    } else {
      state.time += (1L + delay) * settings.divisor();
    }
    due = Clock.NEVER;
  }

  /** Runs ahead if it can, and returns the cycle in which it is due. */
  long plan(long now) {
    if (due != Clock.NEVER || asleep || ahead) {
      return due;
    }
    if (forced) {
      due = now + 1;
    } else if (enabled) {
      if (!executor.stalled && executor.keepsToItself(executor.next(), state.time >> FRACTION)) {
        ahead = true;
        mark.copy(state);
        runAlone(END_OF_TIME, reach);
      }
      due = state.time > END_OF_TIME ? Clock.NEVER : state.time >> FRACTION;
    }
    return due;
  }

  /** Takes back what it has run beyond the present, before a premise of that run changes. */
  void rewind(long now) {
    if (ahead) {
      ahead = false;
      reach = SHORTEST_REACH;
      state.copy(mark);
      runAlone(((now + 1) << FRACTION) - 1, Integer.MAX_VALUE);
      due = Clock.NEVER;
    }
  }

  /** Makes a stalled machine try again. */
  void wake(long now) {
    if (asleep) {
      asleep = false;
      if (!forced) {
        state.time -= ticksBeforeNext(now) * settings.divisor();
      }
    }
  }

  /** Stops at the present, with {@code state.time} at the divider's next tick. */
  void pause(long now) {
    rewind(now);
    long ticks = ticksBeforeNext(now);
    state.time -= ticks * settings.divisor();
    delayLeft = enabled ? Math.max(0, ticks) : delayLeft;
    asleep = false;
    due = Clock.NEVER;
  }

  void resume() {
    state.time += enabled ? delayLeft * settings.divisor() : 0;
  }

  /** Tells whether it is stalled, and nothing has happened since that could end the stall. */
  boolean isAsleep() {
    return asleep;
  }

  /** Takes a write to TXFx. */
  void put(int word, long now) {
    if (executor.tx.size() == settings.txDepth()) {
      shared.fdebug |= Shared.TXOVER << index;
      executor.refuse(Loss.WROTE_FULL);
      return;
    }
    boolean awaited = settings.autopulls() && executor.tx.isEmpty();
    if (awaited) {
      rewind(now);
    }
    executor.tx.add(word);
    // Autopull goes on during a delay.
    if (awaited && enabled && !executor.stalled && ticksBeforeNext(now) > 0) {
      executor.refill();
    }
    wake(now);
  }

  /** Takes a read of RXFx. */
  int get(long now) {
    if (executor.rx.isEmpty()) {
      shared.fdebug |= Shared.RXUNDER << index;
      executor.refuse(Loss.READ_EMPTY);
      return 0;
    }
    wake(now);
    return executor.rx.remove();
  }

  /** Counts the ticks after this cycle and before {@code state.time}; negative if that is past. */
  private long ticksBeforeNext(long now) {
    return Math.floorDiv(state.time - ((now + 1) << FRACTION), settings.divisor());
  }

  private void runAlone(long until, int instructions) {
    long divisor = settings.divisor();
    for (int left = instructions; left > 0 && state.time <= until; left--) {
      int instruction = executor.next();
      if (!executor.keepsToItself(instruction, state.time >> FRACTION)) {
        return;
      }
      if ((instruction & 0xE01F) == state.pc && state.latched < 0) {
        countDown(instruction, until);
      }
      shared.stepsAhead++;
      int delay = executor.step(state.time >> FRACTION);
      state.time += (1 + delay) * divisor;
      if (state.repeats(mark) && state.time < until) {
        long period = state.time - mark.time;
        state.time += (until - state.time) / period * period;
        left = Integer.MAX_VALUE;
      }
    }
  }

  /** Skips all turns but one of a jump to itself that decrements X or Y. */
  private void countDown(int jump, long until) {
    int condition = jump >> 5 & 7;
    if (condition == Executor.X_DECREMENT || condition == Executor.Y_DECREMENT) {
      boolean x = condition == Executor.X_DECREMENT;
      long period = (1L + executor.delay(jump)) * settings.divisor();
      long turns =
          Math.min(Integer.toUnsignedLong(x ? state.x : state.y), (until - state.time) / period);
      state.x -= x ? (int) turns : 0;
      state.y -= x ? 0 : (int) turns;
      state.time += turns * period;
    }
  }
}
