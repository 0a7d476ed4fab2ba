package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.MemoryMap;

/**
 * Hints, barriers, traps and the special registers. Each method returns the cycles still to pass.
 */
final class SystemInstructions {
  private static final int CPSIE = 0xB662;
  private static final int CPSID = 0xB672;
  static final int WFE = 0xBF20;
  static final int WFI = 0xBF30;
  private static final int SEV = 0xBF40;
  private static final int UDF = 0xDE;
  private static final int SVC = 0xDF;
  private static final int DSB = 0xF3BF_8F40;
  private static final int DMB = 0xF3BF_8F50;
  private static final int ISB = 0xF3BF_8F60;
  private static final int MSR = 0xF380_8800;
  private static final int MRS = 0xF3EF_8000;

  // Special registers by number. Those below 8 are views of the status: see hasFlags.
  static final int MSP = 8;
  static final int PSP = 9;
  private static final int PRIMASK = 16;
  private static final int CONTROL = 20;

  private static final int UNPRIVILEGED = 1;
  private static final int USES_PSP = 2;

  private final CoreRegisters registers;
  private final Alu alu;
  private final Bus bus;
  private final Nvic nvic;

  private final Mpu mpu;
  private final RomFloat romFloat;
  private int control;
  private int idleStackPointer;

  SystemInstructions(CoreRegisters registers, Alu alu, Bus bus, Nvic nvic, Mpu mpu) {
    this.mpu = mpu;
    this.registers = registers;
    this.alu = alu;
    this.bus = bus;
    this.nvic = nvic;
    romFloat = new RomFloat(registers.general, alu);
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
    if (instruction >>> 8 == SVC && nvic.callSupervisor()) {
      return 1;
    }
    int address = registers.current();
    if (instruction >>> 8 == UDF && MemoryMap.isRom(address)) {
      return romFloat.run(instruction & 0xFF);
    }
    throw switch (instruction >>> 8) {
      case 0xBE -> Faults.trap("BKPT", instruction & 0xFF, address);
      case UDF -> Faults.trap("UDF", instruction & 0xFF, address);
      case SVC -> Faults.blockedSupervisorCall(instruction & 0xFF, address);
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

  void reset() {
    control = 0;
  }

  boolean usesProcessStack() {
    return (control & USES_PSP) != 0;
  }

  /** Switches stacks, as exception entry and return do. */
  void selectStack(boolean process) {
    setControl((control & ~USES_PSP) | (process ? USES_PSP : 0));
  }

  private int hint(int instruction) {
    if (instruction == SEV) {
      nvic.sendEvent();
    }
    if (instruction != WFE && instruction != WFI) {
      return 1;
    }
    if (instruction == WFE ? nvic.waitForEvent() : nvic.waitForInterrupt()) {
      return 2;
    }
    // Paused while asleep. No time may pass before it sleeps again, or a wake-up could be lost.
    registers.jump(registers.current());
    return 0;
  }

  private static boolean canMove(int register, int special) {
    boolean exists = (special <= PSP && special != 4) || special == PRIMASK || special == CONTROL;
    return exists && register != Core.SP && register != Core.PC;
  }

  private static boolean hasFlags(int special) {
    return special < 4;
  }

  /** EPSR, the third part of the status, always reads as 0. */
  private static boolean hasIpsr(int special) {
    return (special & 1) != 0;
  }

  private int readSpecial(int special) {
    return switch (special) {
      case MSP, PSP -> isPrivileged() ? stackPointer(special) : 0;
      case PRIMASK -> isPrivileged() && nvic.isMasked() ? 1 : 0;
      case CONTROL -> control;
      default -> (hasFlags(special) ? alu.status() : 0) | (hasIpsr(special) ? nvic.current() : 0);
    };
  }

  private void writeSpecial(int special, int value) {
    if (hasFlags(special)) {
      alu.setStatus(value);
    } else if (isPrivileged()) {
      switch (special) {
        case MSP, PSP -> setStackPointer(special, value);
        case PRIMASK -> nvic.setMasked((value & 1) != 0);
        case CONTROL -> {
          setControl(value & (UNPRIVILEGED | (isInHandler() ? 0 : USES_PSP)));
          if ((value & UNPRIVILEGED) != 0 && mpu.isOn()) {
            bus.reportUnmodelled(Mpu.CTRL);
          }
        }
        default -> {
          // IPSR and EPSR ignore writes.
        }
      }
    }
  }

  private boolean isInHandler() {
    return nvic.depth() != 0;
  }

  private boolean isPrivileged() {
    return isInHandler() || (control & UNPRIVILEGED) == 0;
  }

  private boolean isInUse(int stack) {
    return (stack == PSP) == usesProcessStack();
  }

  int stackPointer(int stack) {
    return isInUse(stack) ? registers.sp() : idleStackPointer;
  }

  private void setStackPointer(int stack, int value) {
    if (isInUse(stack)) {
      registers.switchSp(value);
    } else {
      idleStackPointer = value & ~3;
    }
  }

  private void setControl(int value) {
    if (((control ^ value) & USES_PSP) != 0) {
      int previous = registers.sp();
      registers.switchSp(idleStackPointer);
      idleStackPointer = previous;
    }
    control = value;
  }
}
