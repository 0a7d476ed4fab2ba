package io.github.dmatck.hardware.blocks.pio;

import static io.github.dmatck.hardware.blocks.pio.MachineConfig.bitCount;

import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.sim.ChipObserver.Loss;
import io.github.dmatck.hardware.sim.FrameFifo;

/** What the instructions do to one state machine. A reserved operand is 0, or takes nothing. */
final class Executor {
  private static final int JMP = 0;
  private static final int WAIT = 1;
  private static final int IN = 2;
  private static final int OUT = 3;
  private static final int PUSH_OR_PULL = 4;
  private static final int MOV = 5;
  private static final int IRQ = 6;
  private static final int SET = 7;

  // Operands. MOV has EXEC where the others have PINDIRS, and STATUS is PC's number as a source.
  private static final int PINS = 0;
  private static final int X = 1;
  private static final int Y = 2;
  private static final int PINDIRS = 4;
  private static final int MOV_PINDIRS = 3;
  private static final int MOV_EXEC = 4;
  private static final int PC = 5;
  private static final int STATUS = 5;
  private static final int ISR = 6;
  private static final int OSR = 7;
  private static final int OUT_EXEC = 7;

  // Conditions of JMP.
  static final int X_DECREMENT = 2;
  static final int Y_DECREMENT = 4;
  private static final int PIN = 6;

  final MachineConfig settings = new MachineConfig();
  final State state = new State();
  final FrameFifo tx = new FrameFifo();
  final FrameFifo rx = new FrameFifo();

  /** The RX FIFO's storage, where the RP2350 uses it as four registers. */
  final int[] slots = new int[MachineConfig.FIFO_DEPTH];

  /** The last instruction did not complete. */
  boolean stalled;

  /** An IRQ WAIT has raised its flag. */
  boolean awaitsFlag;

  private final int index;
  private final Shared shared;
  private final DreqLines dreqs;
  private final int txDreq;
  private final int rxDreq;

  Executor(int index, Shared shared, DreqLines dreqs, int txDreq, int rxDreq) {
    this.index = index;
    this.shared = shared;
    this.dreqs = dreqs;
    this.txDreq = txDreq;
    this.rxDreq = rxDreq;
  }

  int next() {
    return state.latched < 0 ? shared.program[state.pc] : state.latched;
  }

  /** Runs or retries the next instruction, and returns the ticks of delay that follow it. */
  int step(long cycle) {
    int instruction = next();
    int pc = state.pc;
    int latched = state.latched;
    boolean retry = stalled;
    state.latched = State.NO_INSTRUCTION;
    if (latched < 0) {
      state.pc = settings.after(pc);
    }
    stalled = !execute(instruction, cycle);
    if (!retry && hasSideSet(instruction)) {
      int data = instruction >> (8 + settings.delayBits());
      state.writePins(
          settings.sideSetPins(), settings.sideSetBase(), data, settings.sideSetsDirections());
    }
    refill();
    if (stalled) {
      state.pc = pc;
      state.latched = latched;
    }
    return stalled || state.latched >= 0 ? 0 : delay(instruction);
  }

  int delay(int instruction) {
    return instruction >> 8 & (1 << settings.delayBits()) - 1;
  }

  /** Carries out an autopull if one is due and has data, and tells whether it did. */
  boolean refill() {
    boolean due = wantsRefill() && !tx.isEmpty();
    if (due) {
      load(take());
    }
    return due;
  }

  /**
   * Tells whether the next instruction is sure to complete, and to touch no FIFO, no flag and no
   * exposed pin. It may read pins, on the premise that they stay as they are.
   */
  boolean keepsToItself(int instruction, long cycle) {
    if ((wantsRefill() && !tx.isEmpty())
        || executes(instruction)
        || (hasSideSet(instruction) && isExposed(settings.sideSetPins()))
        || (!shared.inputs.areSettled(cycle) && pinsRead(instruction) != 0)) {
      return false;
    }
    int operand = instruction >> 5 & 7;
    return switch (instruction >> 13) {
      case JMP -> true;
      case IN -> operand != STATUS && !fillsIsr(bitCount(instruction));
      case OUT ->
          !(settings.autopulls()
                  && state.shiftedOut + bitCount(instruction) >= settings.pullThreshold())
              && !(isPins(operand) && isExposed(settings.outPins()));
      case MOV ->
          (instruction & 7) != STATUS
              && !((operand == PINS || operand == MOV_PINDIRS) && isExposed(settings.outPins()));
      case SET -> !(isPins(operand) && isExposed(settings.setPins()));
      default -> false;
    };
  }

  /** Tells whether an instruction makes another out of data. */
  private static boolean executes(int instruction) {
    int operand = instruction >> 5 & 7;
    return instruction >> 13 == OUT
        ? operand == OUT_EXEC
        : instruction >> 13 == MOV && operand == MOV_EXEC;
  }

  /** Returns the pins that an instruction, or one that it executes, may read. */
  int pinsAtStake(int instruction) {
    return executes(instruction) ? -1 : pinsRead(instruction);
  }

  /** Returns the pins that an instruction itself reads. */
  int pinsRead(int instruction) {
    int operand = instruction >> 5 & 7;
    return switch (instruction >> 13) {
      case JMP -> operand == PIN ? 1 << settings.jumpPin() : 0;
      case WAIT -> awaitsPin(instruction) ? 1 << awaitedPin(instruction) : 0;
      case IN -> operand == PINS ? MachineConfig.pins(settings.inBase(), bitCount(instruction)) : 0;
      case MOV -> (instruction & 7) == PINS ? -1 : 0;
      default -> 0;
    };
  }

  static boolean isWait(int instruction) {
    return instruction >> 13 == WAIT || instruction >> 13 == IRQ;
  }

  static boolean isJump(int instruction) {
    return instruction >> 13 == JMP;
  }

  /** Tells whether an instruction can take from the TX FIFO, or else give to the RX FIFO. */
  boolean usesFifo(int instruction, boolean takes) {
    return switch (instruction >> 13) {
      case PUSH_OR_PULL -> ((instruction & 0x80) != 0) == takes && !usesSlot(instruction);
      case IN -> !takes && settings.autopushes();
      case OUT -> (takes && settings.autopulls()) || (instruction >> 5 & 7) == OUT_EXEC;
      default -> false;
    };
  }

  void refuse(Loss loss) {
    dreqs.refused(loss == Loss.WROTE_FULL ? txDreq : rxDreq, loss);
  }

  private boolean execute(int instruction, long cycle) {
    int operand = instruction >> 5 & 7;
    switch (instruction >> 13) {
      case JMP -> state.pc = holds(operand, cycle) ? instruction & 31 : state.pc;
      case WAIT -> {
        return await(instruction, cycle);
      }
      case IN -> {
        return shiftIn(source(operand, cycle), bitCount(instruction));
      }
      case OUT -> {
        return shiftOut(operand, bitCount(instruction));
      }
      case PUSH_OR_PULL -> {
        if (usesSlot(instruction)) {
          moveSlot(operand >= 4, ((instruction & 8) != 0 ? instruction : state.y) & 3);
          return true;
        }
        boolean conditional = (operand & 2) != 0;
        boolean blocks = (operand & 1) != 0;
        return operand < 4 ? push(conditional, blocks) : pull(conditional, blocks);
      }
      case MOV -> move(operand, instruction >> 3 & 3, source(instruction & 7, cycle));
      case IRQ -> {
        return signal(operand, blockOf(instruction), flag(instruction));
      }
      default -> set(operand, instruction & 31);
    }
    return true;
  }

  private boolean holds(int condition, long cycle) {
    return switch (condition) {
      case 0 -> true;
      case 1 -> state.x == 0;
      case X_DECREMENT -> state.x-- != 0;
      case 3 -> state.y == 0;
      case Y_DECREMENT -> state.y-- != 0;
      case 5 -> state.x != state.y;
      case PIN -> (shared.inputs.at(cycle) >> settings.jumpPin() & 1) != 0;
      default -> state.shiftedOut < settings.pullThreshold();
    };
  }

  private boolean await(int instruction, long cycle) {
    int polarity = instruction >> 7 & 1;
    if (awaitsPin(instruction)) {
      return (shared.inputs.at(cycle) >> awaitedPin(instruction) & 1) == polarity;
    }
    int seen = blockOf(instruction).flags & flag(instruction);
    blockOf(instruction).cleared |= seen * polarity;
    return Integer.signum(seen) == polarity;
  }

  private boolean usesSlot(int instruction) {
    return shared.isExtended && (instruction & 0x10) != 0;
  }

  private void moveSlot(boolean gets, int slot) {
    if (gets) {
      load(slots[slot]);
    } else {
      slots[slot] = state.isr;
    }
  }

  private boolean awaitsPin(int instruction) {
    return (instruction & 0x40) == 0 || (shared.isExtended && (instruction & 0x20) != 0);
  }

  private Shared blockOf(int instruction) {
    return (instruction & 8) == 0 ? shared : shared.blocks[1 + (instruction >> 4 & 1)];
  }

  private int awaitedPin(int instruction) {
    if ((instruction & 0x40) != 0) {
      return (settings.jumpPin() + (instruction & 3)) & 31;
    }
    return (instruction + ((instruction & 0x20) == 0 ? 0 : settings.inBase())) & 31;
  }

  private int flag(int instruction) {
    int offset = (instruction & (shared.isExtended ? 0x18 : 0x10)) == 0x10 ? index : 0;
    return 1 << ((instruction & 4) | ((instruction + offset) & 3));
  }

  private boolean signal(int mode, Shared block, int flag) {
    if ((mode & 2) != 0) {
      block.cleared |= flag;
      return true;
    }
    boolean waits = (mode & 1) != 0;
    if (waits && awaitsFlag) {
      awaitsFlag = (block.flags & flag) != 0;
      return !awaitsFlag;
    }
    block.raised |= flag;
    awaitsFlag |= waits;
    return !waits;
  }

  private int source(int operand, long cycle) {
    return switch (operand) {
      case PINS ->
          Integer.rotateRight(shared.inputs.at(cycle), settings.inBase()) & settings.inMask();
      case X -> state.x;
      case Y -> state.y;
      case STATUS -> settings.status(tx.size(), rx.size(), shared);
      case ISR -> state.isr;
      case OSR -> state.osr;
      default -> 0;
    };
  }

  private boolean shiftIn(int data, int count) {
    boolean fills = fillsIsr(count);
    if (fills && !hasRoom()) {
      return false;
    }
    long bits = data & (1L << count) - 1;
    long isr = Integer.toUnsignedLong(state.isr);
    state.isr =
        (int) (settings.shiftsInRight() ? (bits << 32 | isr) >>> count : isr << count | bits);
    state.shiftedIn = Math.min(32, state.shiftedIn + count);
    return !fills || push(false, true);
  }

  private boolean fillsIsr(int count) {
    return settings.autopushes() && state.shiftedIn + count >= settings.pushThreshold();
  }

  private boolean push(boolean ifFull, boolean blocks) {
    if (ifFull && state.shiftedIn < settings.pushThreshold()) {
      return true;
    }
    if (hasRoom()) {
      rx.add(state.isr);
      dreqs.pulse(rxDreq);
    } else if (blocks) {
      return false;
    } else {
      dreqs.overflowed(rxDreq);
    }
    state.isr = 0;
    state.shiftedIn = 0;
    return true;
  }

  private boolean hasRoom() {
    boolean room = rx.size() < settings.rxDepth();
    shared.fdebug |= room ? 0 : Shared.RXSTALL << index;
    return room;
  }

  private boolean shiftOut(int destination, int count) {
    // An empty OSR cannot be filled and shifted in one cycle.
    if (wantsRefill()) {
      shared.fdebug |= tx.isEmpty() ? Shared.TXSTALL << index : 0;
      return false;
    }
    long osr = Integer.toUnsignedLong(state.osr);
    boolean right = settings.shiftsOutRight();
    int data = (int) (right ? osr & (1L << count) - 1 : osr >>> (32 - count));
    state.osr = (int) (right ? osr >>> count : osr << count);
    state.shiftedOut = Math.min(32, state.shiftedOut + count);
    deliver(destination, data, count);
    return true;
  }

  private void deliver(int destination, int data, int count) {
    switch (destination) {
      case PINS, PINDIRS -> {
        int pins = settings.letsOut(data) ? settings.outPins() : 0;
        drive(pins, settings.outBase(), data, destination == PINDIRS);
      }
      case X -> state.x = data;
      case Y -> state.y = data;
      case PC -> state.pc = data & 31;
      case ISR -> {
        state.isr = data;
        state.shiftedIn = count;
      }
      case OUT_EXEC -> state.latched = data & 0xFFFF;
      default -> {
        // NULL discards.
      }
    }
  }

  private boolean pull(boolean ifEmpty, boolean blocks) {
    // Under autopull a full OSR may hold the very word that this PULL was meant to fetch.
    if (ifEmpty
        ? state.shiftedOut < settings.pullThreshold()
        : settings.autopulls() && state.shiftedOut == 0) {
      return true;
    }
    if (tx.isEmpty() && blocks) {
      shared.fdebug |= Shared.TXSTALL << index;
      return false;
    }
    load(tx.isEmpty() ? state.x : take());
    return true;
  }

  private boolean wantsRefill() {
    return settings.autopulls() && state.shiftedOut >= settings.pullThreshold();
  }

  private int take() {
    int word = tx.remove();
    dreqs.pulse(txDreq);
    return word;
  }

  private void load(int word) {
    state.osr = word;
    state.shiftedOut = 0;
  }

  private void move(int destination, int operation, int source) {
    int data = operation == 1 ? ~source : operation == 2 ? Integer.reverse(source) : source;
    if (destination == OSR) {
      load(data);
    } else if (destination == MOV_PINDIRS && shared.isExtended) {
      deliver(PINDIRS, data, 0);
    } else {
      deliver(destination == MOV_EXEC ? OUT_EXEC : destination, data, 0);
    }
  }

  private void set(int destination, int data) {
    if (isPins(destination)) {
      drive(settings.setPins(), settings.setBase(), data, destination == PINDIRS);
    } else if (destination <= Y) {
      deliver(destination, data, 0);
    }
  }

  private void drive(int pins, int base, int data, boolean directions) {
    state.writePins(pins, base, data, directions);
    if (settings.isSticky()) {
      state.hold(pins, directions);
    }
  }

  private boolean hasSideSet(int instruction) {
    return settings.delayBits() < 5
        && (!settings.sideSetIsOptional() || (instruction & 0x1000) != 0);
  }

  private boolean isExposed(int pins) {
    return (pins & shared.exposed) != 0;
  }

  private static boolean isPins(int destination) {
    return destination == PINS || destination == PINDIRS;
  }
}
