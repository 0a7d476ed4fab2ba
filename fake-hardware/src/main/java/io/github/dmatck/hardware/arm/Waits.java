package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import java.util.List;

/**
 * Skips the loops in which a core waits. After a turn that changed nothing, only a device or the
 * time can end the loop, so the clock goes from event to event until one changes what the loop
 * reads. When a loop that reads the time will end cannot be known, so it is tried at intervals that
 * grow with the wait, and ends late by a small part of it.
 *
 * <p>That serves a whole program. A scenario counts instructions, so there only whole turns are
 * skipped that are sure to find the same, and no cycle count changes.
 */
final class Waits {
  private static final int LONGEST_TURN = 300;
  private static final int LATE_BY_ONE_PART_IN = 64;

  /** The first turns may still differ, in a register that each turn overwrites. */
  private static final int TRIES = 4;

  /** The cycles by which a second core may overrun its turn, to try a loop. */
  private static final int ROOM_TO_TRY = 400;

  private final Interpreter interpreter;
  private final MemoryAccess memory;
  private final Turn turn;
  private final CoreRegisters registers;
  private final Bus bus;
  private final Nvic nvic;
  private final Clock clock;

  /** Whether the turn lets interrupts in at some point, if not where it is stopped. */
  private boolean unmasks;

  /** Whether the turn has a conditional branch, and so a way out. */
  private boolean decides;

  // The wait that was last skipped: since when it lasts, and what tells that it still does.
  private long since;
  private long instructionsAtEnd = -1;
  private int turnLength;

  /** Whether a pause has come in the middle of that wait. */
  boolean isCutShort;

  Waits(
      Interpreter interpreter,
      MemoryAccess memory,
      Turn turn,
      CoreRegisters registers,
      Bus bus,
      Nvic nvic,
      Clock clock) {
    this.bus = bus;
    this.nvic = nvic;
    this.interpreter = interpreter;
    this.memory = memory;
    this.turn = turn;
    this.registers = registers;
    this.clock = clock;
  }

  /** Runs a few instructions, and tells whether they were a wait, which is then skipped. */
  boolean skip() {
    if (!clock.pauses()) {
      return skipTurns();
    }
    clock.stretchTurn(ROOM_TO_TRY);
    boolean skipped = skipWait();
    clock.stretchTurn(-ROOM_TO_TRY);
    return skipped;
  }

  /** Tells whether the last wait would still go on, but for the time. */
  boolean goesOn() {
    return !(unmasks && nvic.wouldInterrupt()) && turn.findsTheSame();
  }

  List<Integer> inputs() {
    return turn.inputs();
  }

  private boolean skipTurns() {
    boolean skipped = false;
    for (int tries = 0; tries < TRIES && clock.now() < bus.needsEveryPollFrom(); tries++) {
      long began = clock.now();
      long instructions = registers.instructions;
      long deviceRuns = clock.deviceRuns();
      if (!runTurn(false)) {
        break;
      }
      long period = clock.now() - began;
      long calm = deviceRuns == clock.deviceRuns() ? clock.calm() : 0;
      long steady = turn.showsItself ? 0 : turn.steadyUntil() - clock.now();
      long room = Math.min(Math.max(calm, steady), bus.needsEveryPollFrom() - clock.now());
      // The last turn is really run, for the observer.
      long turns = (room - 1) / period - 1;
      if (turns > 0 && !turn.readsTime() && turn.repeats()) {
        registers.skip(turns * (registers.instructions - instructions));
        clock.spend((int) (turns * period));
        skipped = true;
        tries = -1;
      }
    }
    return skipped;
  }

  private boolean skipWait() {
    if (registers.instructions != instructionsAtEnd) {
      turnLength = 0;
    }
    boolean skipped = false;
    for (int tries = 0; tries < TRIES && runTurn(false); tries++) {
      if (turn.repeats()) {
        pass();
        skipped = true;
        if (!turn.readsTime() || clock.mustStop()) {
          break;
        }
        tries = -1;
      }
    }
    instructionsAtEnd = registers.instructions;
    return skipped;
  }

  /** Runs a few turns, and says what they wait for. */
  Rest examine() {
    for (int tries = 0; tries < TRIES && runTurn(true); tries++) {
      if (turn.repeats() && !turn.readsTime()) {
        List<Integer> awaited = decides ? turn.inputs() : List.of();
        return new Rest(awaited.isEmpty() ? Rest.Kind.IDLE : Rest.Kind.WAITING, awaited);
      }
    }
    return Rest.NONE;
  }

  private boolean isConditionalBranch(int address) {
    if (Core.isExit(address)) {
      return false;
    }
    int decoded = (int) Decoder.decode(nvic.processor(), bus, address);
    return switch (Decoder.opcode(decoded)) {
      case Opcode.BRANCH_IF, Opcode.BRANCH_IF_ZERO, Opcode.IF_THEN -> true;
      case Opcode.FAR_BRANCH -> Decoder.target(decoded) != WideDecoder.ALWAYS;
      default -> false;
    };
  }

  /** Runs until the core is back where it is now, and tells whether it did so quietly. */
  private boolean runTurn(boolean looks) {
    turn.begin();
    memory.turn = turn;
    unmasks = false;
    decides = false;
    try {
      for (int length = 1; length <= LONGEST_TURN && turn.isQuiet(); length++) {
        decides |= looks && isConditionalBranch(registers.next());
        if (Core.isExit(interpreter.run(0)) || clock.mustStop()) {
          return false;
        }
        unmasks |= !nvic.isMasked();
        if (turn.isAtStart()) {
          since = length == turnLength ? since : clock.now();
          turnLength = length;
          return turn.isQuiet();
        }
      }
      return false;
    } finally {
      memory.turn = null;
    }
  }

  private void pass() {
    long now = clock.now();
    long end = turn.readsTime() ? now + (now - since) / LATE_BY_ONE_PART_IN : Clock.NEVER;
    while (clock.now() < end && !clock.mustStop() && goesOn()) {
      long next = Math.max(clock.nextEvent(), turn.steadyUntil() - 1);
      clock.doze(turn.readsNothingElse() ? end : Math.min(end, next));
      isCutShort = clock.isPaused();
    }
  }
}
