package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.hardware.sim.Rom;

/**
 * Hints, barriers, traps and the special registers. Each method returns the cycles still to pass.
 */
final class SystemInstructions {
  private static final int CPS = 0xB660;
  static final int WFE = 0xBF20;
  static final int WFI = 0xBF30;
  private static final int SEV = 0xBF40;
  private static final int UDF = 0xDE;
  private static final int SVC = 0xDF;
  private static final int DSB = 0xF3BF_8F40;
  private static final int DMB = 0xF3BF_8F50;
  private static final int ISB = 0xF3BF_8F60;
  private static final int CLREX = 0xF3BF_8F2F;
  private static final int HINTS = 0xF3AF_8000;
  private static final int MSR = 0xF380_8800;
  private static final int MRS = 0xF3EF_8000;

  // Special registers by number. Those below 8 are views of the status: see hasFlags.
  static final int MSP = 8;
  static final int PSP = 9;
  private static final int MSPLIM = 10;
  private static final int PSPLIM = 11;
  private static final int PRIMASK = 16;
  private static final int BASEPRI = 17;
  private static final int BASEPRI_MAX = 18;
  private static final int FAULTMASK = 19;
  private static final int CONTROL = 20;

  /** Is added for the one that belongs to TrustZone's other state. */
  private static final int NON_SECURE = 0x80;

  private static final int UNPRIVILEGED = 1;
  private static final int USES_PSP = 2;

  // Whether this context has used the FPU, and has in the secure state.
  static final int USES_FPU = 4;
  static final int USES_FPU_SECURELY = 8;

  final Reservation reservation;
  private final MemoryAccess memory;
  private final MainlineControl settings;
  private final boolean isMainline;
  private final CoreRegisters registers;
  private final Alu alu;
  private final Bus bus;
  private final Nvic nvic;

  private final Mpu mpu;
  private final RomFloat romFloat;
  private int control;
  private int idleStackPointer;
  private int idleLimit;

  SystemInstructions(
      CoreRegisters registers,
      Alu alu,
      MemoryAccess memory,
      Bus bus,
      Nvic nvic,
      Mpu mpu,
      MainlineControl settings) {
    this.memory = memory;
    this.settings = settings;
    isMainline = nvic.processor().isMainline();
    reservation = new Reservation(bus);
    this.mpu = mpu;
    this.registers = registers;
    this.alu = alu;
    this.bus = bus;
    this.nvic = nvic;
    romFloat = new RomFloat(registers.general, alu);
  }

  /** Runs a 16-bit instruction that has no {@link Opcode} of its own. */
  int runNarrow(int instruction) {
    int masks = instruction & 3;
    if ((instruction & ~0x13) == CPS && (isMainline ? masks != 0 : masks == 2)) {
      for (int rest = masks; rest != 0; rest &= rest - 1) {
        writeSpecial((rest & 1) != 0 ? FAULTMASK : PRIMASK, instruction >> 4 & 1);
      }
      return 1;
    }
    if (isMainline && (instruction & 0xFF07) == 0x4704) {
      // BXNS and BLXNS.
      throw lack(MainlineControl.TRUST_ZONE);
    }
    if ((instruction & 0xFF0F) == 0xBF00) {
      return hint(instruction);
    }
    if (instruction >>> 8 == SVC && nvic.callSupervisor()) {
      return 1;
    }
    int address = registers.current();
    if (instruction >>> 8 == UDF && Rom.holds(address) && !isMainline) {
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
    } else if (isMainline && (instruction & ~0xFF) == HINTS) {
      return special < 16 ? hint(0xBF00 | special << 4) : 1;
    } else if (isMainline && instruction == CLREX) {
      reservation.end();
    } else if (isMainline
        && (instruction & 0xFFF0_F3FC) == (MSR & ~0x800)
        && canMove(source, special)) {
      writeFlags(
          registers.general[source],
          ((instruction & 0x800) == 0 ? 0 : 0xF800_0000)
              | ((instruction & 0x400) == 0 ? 0 : Alu.GREATER_OR_EQUAL));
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
    idleLimit = 0;
    registers.limit = 0;
    registers.condition = 0;
  }

  Processor processor() {
    return nvic.processor();
  }

  /** Says that the program needs what the model lacks, and returns the fault that ends it. */
  Halt lack(int address) {
    bus.reportUnmodelled(address);
    return new Halt(Halt.Reason.FAULT, "it needs " + SystemControl.describeLack(address));
  }

  /** Gives this context the FPU, if it has not used it yet. */
  void useFpu() {
    if ((control & USES_FPU) == 0 && settings.preservesFpu()) {
      control |= USES_FPU | USES_FPU_SECURELY;
      registers.extension[CoreRegisters.FPSCR] = settings.fpuDefaults();
    }
  }

  /** Returns the bits of CONTROL that tell of the FPU. */
  int fpuUse() {
    return control & (USES_FPU | USES_FPU_SECURELY);
  }

  void setFpuUse(int bits) {
    control = (control ^ fpuUse()) | bits;
  }

  /** Sets those flags of the APSR that the mask has. */
  void writeFlags(int value, int mask) {
    alu.setStatus((alu.status() & ~mask) | (value & mask));
    int others = isMainline ? mask & (Alu.SATURATED | Alu.GREATER_OR_EQUAL) : 0;
    alu.dspFlags = (alu.dspFlags & ~others) | (value & others);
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
    // Whoever ends a reservation sends an event (M26), so a core that holds one stays awake.
    if ((instruction != WFE && instruction != WFI) || (instruction == WFE && reservation.end())) {
      return 1;
    }
    if (instruction == WFE ? nvic.waitForEvent() : nvic.waitForInterrupt()) {
      return 2;
    }
    // Paused while asleep. No time may pass before it sleeps again, or a wake-up could be lost.
    registers.jump(registers.current());
    return 0;
  }

  private boolean canMove(int register, int special) {
    if (isMainline && special >= NON_SECURE) {
      throw lack(MainlineControl.TRUST_ZONE);
    }
    boolean exists =
        isMainline
            ? (special <= PSPLIM && special != 4) || (special >= PRIMASK && special <= CONTROL)
            : (special <= PSP && special != 4) || special == PRIMASK || special == CONTROL;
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
      case MSPLIM, PSPLIM ->
          !isPrivileged() ? 0 : isInUse(special - 2) ? registers.limit : idleLimit;
      case BASEPRI, BASEPRI_MAX -> isPrivileged() ? nvic.basePriority() : 0;
      case FAULTMASK -> isPrivileged() && nvic.masksFaults() ? 1 : 0;
      case CONTROL -> control;
      default ->
          (hasFlags(special) ? alu.status() | alu.dspFlags : 0)
              | (hasIpsr(special) ? nvic.current() : 0);
    };
  }

  private void writeSpecial(int special, int value) {
    if (hasFlags(special)) {
      alu.setStatus(value);
    } else if (isPrivileged()) {
      switch (special) {
        case MSP, PSP -> setStackPointer(special, value);
        case PRIMASK -> nvic.setMasked((value & 1) != 0);
        case MSPLIM, PSPLIM -> {
          registers.limit = isInUse(special - 2) ? value & ~7 : registers.limit;
          idleLimit = isInUse(special - 2) ? idleLimit : value & ~7;
        }
        case BASEPRI, BASEPRI_MAX, FAULTMASK -> {
          // A wait that is skipped would not see an interrupt that only a part of each turn lets
          // in.
          memory.disturb();
          if (special == FAULTMASK) {
            nvic.setMasksFaults((value & 1) != 0);
          } else {
            nvic.setBasePriority(value, special == BASEPRI_MAX);
          }
        }
        case CONTROL -> {
          int ofFpu = isMainline ? USES_FPU | USES_FPU_SECURELY : 0;
          setControl(value & (UNPRIVILEGED | ofFpu | (isInHandler() ? 0 : USES_PSP)));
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
      int limit = registers.limit;
      registers.limit = idleLimit;
      idleLimit = limit;
    }
    control = value;
  }
}
