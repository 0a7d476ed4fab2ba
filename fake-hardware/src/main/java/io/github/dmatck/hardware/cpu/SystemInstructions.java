package io.github.dmatck.hardware.cpu;

import io.github.dmatck.hardware.bus.Bus;
import io.github.dmatck.hardware.bus.Clock;

/**
 * Hints, barriers, traps and the special registers. Each method returns the cycles still to pass.
 */
final class SystemInstructions {
  private static final int CPSIE = 0xB662;
  private static final int CPSID = 0xB672;
  private static final int WFE = 0xBF20;
  private static final int WFI = 0xBF30;
  private static final int SEV = 0xBF40;
  private static final int DSB = 0xF3BF_8F40;
  private static final int DMB = 0xF3BF_8F50;
  private static final int ISB = 0xF3BF_8F60;
  private static final int MSR = 0xF380_8800;
  private static final int MRS = 0xF3EF_8000;

  // Special registers by number. Those below 8 are views of the status: see hasFlags.
  private static final int MSP = 8;
  private static final int PSP = 9;
  private static final int PRIMASK = 16;
  private static final int CONTROL = 20;

  private static final int UNPRIVILEGED = 1;
  private static final int USES_PSP = 2;

  private final Registers registers;
  private final Alu alu;
  private final Bus bus;
  private final Clock clock;

  private int primask;
  private int control;
  private int idleStackPointer;
  private boolean eventPending;

  SystemInstructions(Registers registers, Alu alu, Bus bus, Clock clock) {
    this.registers = registers;
    this.alu = alu;
    this.bus = bus;
    this.clock = clock;
  }

  void reset() {
    primask = 0;
    control = 0;
    idleStackPointer = 0;
    eventPending = false;
  }

  /** Runs a 16-bit instruction that has no {@link Opcode} of its own. */
  int runNarrow(int instruction) {
    if (instruction == CPSIE || instruction == CPSID) {
      writeSpecial(PRIMASK, instruction == CPSID ? 1 : 0);
      return 1;
    }
    if ((instruction & 0xFF0F) == 0xBF00) {
      return hint(instruction);
    }
    int address = registers.current();
    throw switch (instruction >>> 8) {
      case 0xBE -> Faults.trap("BKPT", instruction & 0xFF, address);
      case 0xDE -> Faults.trap("UDF", instruction & 0xFF, address);
      case 0xDF -> Faults.trap("SVC", instruction & 0xFF, address);
      default -> Faults.undefined(instruction, address);
    };
  }

  /** Runs a 32-bit instruction other than BL, given with its first halfword on top. */
  int runWide(int instruction) {
    int barrier = instruction & ~0xF;
    int source = instruction >>> 16 & 0xF;
    int destination = instruction >>> 8 & 0xF;
    int special = instruction & 0xFF;
    if (barrier == DSB || barrier == DMB) {
      bus.fence();
    } else if ((instruction & 0xFFF0_FF00) == MSR && canMove(source, special)) {
      writeSpecial(special, registers.general[source]);
    } else if ((instruction & 0xFFFF_F000) == MRS && canMove(destination, special)) {
      registers.general[destination] = readSpecial(special);
    } else if (barrier != ISB) {
      throw Faults.undefinedWide(instruction, registers.current());
    }
    return 3;
  }

  private int hint(int instruction) {
    if (instruction == WFE && eventPending) {
      eventPending = false;
      return 2;
    }
    if (instruction == WFE || instruction == WFI) {
      return sleep();
    }
    eventPending |= instruction == SEV;
    return 1;
  }

  /** The architecture lets a core wake early, so with nothing to wait for it does not sleep. */
  private int sleep() {
    long wake = clock.nextEvent();
    long cycles = wake == Long.MAX_VALUE ? 0 : wake - clock.now();
    return (int) Math.max(2, Math.min(cycles, Integer.MAX_VALUE));
  }

  private static boolean canMove(int register, int special) {
    boolean exists = (special <= PSP && special != 4) || special == PRIMASK || special == CONTROL;
    return exists && register != Core.SP && register != Core.PC;
  }

  /** The other status fields read as 0: EPSR always, and IPSR in thread mode. */
  private static boolean hasFlags(int special) {
    return special < 4;
  }

  private int readSpecial(int special) {
    return switch (special) {
      case MSP, PSP -> isPrivileged() ? stackPointer(special) : 0;
      case PRIMASK -> isPrivileged() ? primask : 0;
      case CONTROL -> control;
      default -> hasFlags(special) ? alu.status() : 0;
    };
  }

  private void writeSpecial(int special, int value) {
    if (hasFlags(special)) {
      alu.setStatus(value);
    } else if (isPrivileged()) {
      switch (special) {
        case MSP, PSP -> setStackPointer(special, value);
        case PRIMASK -> primask = value & 1;
        case CONTROL -> setControl(value & (UNPRIVILEGED | USES_PSP));
        default -> {
          // IPSR and EPSR ignore writes.
        }
      }
    }
  }

  private boolean isPrivileged() {
    return (control & UNPRIVILEGED) == 0;
  }

  private boolean isInUse(int stack) {
    return (stack == PSP) == ((control & USES_PSP) != 0);
  }

  private int stackPointer(int stack) {
    return isInUse(stack) ? registers.sp() : idleStackPointer;
  }

  private void setStackPointer(int stack, int value) {
    if (isInUse(stack)) {
      registers.setSp(value);
    } else {
      idleStackPointer = value & ~3;
    }
  }

  private void setControl(int value) {
    if (((control ^ value) & USES_PSP) != 0) {
      int previous = registers.sp();
      registers.setSp(idleStackPointer);
      idleStackPointer = previous;
    }
    control = value;
  }
}
