package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.hardware.sim.Rom;

/** Exception entry and return. The frame's words reach the bus one cycle apart, as a PUSH's do. */
final class Exceptions {
  private static final int TO_HANDLER = 0xFFFF_FFF1;
  private static final int TO_MAIN_STACK = 0xFFFF_FFF9;
  private static final int TO_PROCESS_STACK = 0xFFFF_FFFD;

  /** The registers of a frame. The return address and xPSR follow them. */
  private static final int[] SAVED = {0, 1, 2, 3, 12, Core.LR};

  private static final int FRAME_WORDS = 8;
  private static final int FRAME_BYTES = 4 * FRAME_WORDS;
  private static final int RETURN_ADDRESS = 24;
  private static final int XPSR = 28;

  static final int THUMB_STATE = 1 << 24;
  private static final int PADDED = 1 << 9;
  private static final int IPSR = 0x1FF;
  private static final int USED_FPU_SECURELY = 1 << 20;

  /**
   * Is clear in EXC_RETURN if the frame also has S0 to S15 and FPSCR, which are never left for
   * later.
   */
  private static final int BASIC_FRAME = 1 << 4;

  private static final int FPU_WORDS = 16;
  private static final int FPU_BYTES = 4 * (FPU_WORDS + 2);

  private final Core core;
  private final CoreRegisters registers;
  private final SystemInstructions system;
  private final Nvic nvic;
  private final Bus bus;
  private final Clock clock;

  Exceptions(
      Core core,
      CoreRegisters registers,
      SystemInstructions system,
      Nvic nvic,
      Bus bus,
      Clock clock) {
    this.core = core;
    this.registers = registers;
    this.system = system;
    this.nvic = nvic;
    this.bus = bus;
    this.clock = clock;
  }

  /** Takes the exception that is due, or a more urgent one that arrives during the stacking. */
  void enter(int returnAddress) {
    if (Rom.holds(nvic.vectorTable())) {
      throw fault(
          "exception %s is due, but VTOR points to no vector table".formatted(nvic.mostUrgent()));
    }
    boolean hasFpu = (system.fpuUse() & SystemInstructions.USES_FPU) != 0;
    pushFrame(returnAddress, hasFpu);
    system.setFpuUse(0);
    system.reservation.end();
    registers.condition = 0;
    int thread = system.usesProcessStack() ? TO_PROCESS_STACK : TO_MAIN_STACK;
    core.setRegister(
        Core.LR, (nvic.depth() == 0 ? thread : TO_HANDLER) & ~(hasFpu ? BASIC_FRAME : 0));
    system.selectStack(false);
    int number = nvic.enter();
    int handler = load(nvic.vectorTable() + 4 * number);
    if ((handler & 1) == 0 || handler >>> 28 == 0xF) {
      throw fault(
          "the vector of exception %s is 0x%08X, not a Thumb function".formatted(number, handler));
    }
    core.jump(handler);
    clock.tick(Nvic.ENTRY_CYCLES - FRAME_WORDS - 1);
  }

  /** Returns from the current handler, now that it has branched to {@code target}. */
  void leave(int target) {
    boolean hasFpu = nvic.processor().isMainline() && (target & BASIC_FRAME) == 0;
    int code = target | 1 | (hasFpu ? BASIC_FRAME : 0);
    if (nvic.depth() == 0 || !cameByExchange()) {
      throw fault("no code to run at 0x%08X".formatted(target));
    }
    boolean toThread = code == TO_MAIN_STACK || code == TO_PROCESS_STACK;
    if (nvic.depth() == 1 ? !toThread : code != TO_HANDLER) {
      throw fault(
          "exception %s returned with a wrong EXC_RETURN, 0x%08X".formatted(nvic.current(), code));
    }
    system.selectStack(code == TO_PROCESS_STACK);
    nvic.leave();
    system.reservation.end();
    popFrame(hasFpu);
    clock.tick(Nvic.RETURN_CYCLES - FRAME_WORDS);
  }

  /** Only BX and loads return from a handler, and the host does so for one that tail-called it. */
  private boolean cameByExchange() {
    if (Core.isExit(core.pc())) {
      return true;
    }
    int instruction = bus.fetch16(core.pc());
    return (instruction & 0xFF80) == 0x4700
        || (instruction & 0xFF00) == 0xBD00
        || (instruction & 0xFE50) == 0xE810
        || (instruction & 0xFF70) == 0xF850;
  }

  private void pushFrame(int returnAddress, boolean hasFpu) {
    int top = core.register(Core.SP);
    int frame = (top - FRAME_BYTES - (hasFpu ? FPU_BYTES : 0)) & ~7;
    if (Integer.compareUnsigned(frame, registers.limit) < 0 && Nvic.isFault(nvic.mostUrgent())) {
      core.setRegister(Core.SP, registers.limit);
      return;
    }
    core.setRegister(Core.SP, frame);
    for (int i = 0; i < SAVED.length; i++) {
      store(frame + 4 * i, core.register(SAVED[i]));
    }
    store(frame + RETURN_ADDRESS, returnAddress);
    store(
        frame + XPSR,
        core.status()
            | (top % 8 == 0 ? 0 : PADDED)
            | ((system.fpuUse() & SystemInstructions.USES_FPU_SECURELY) == 0
                ? 0
                : USED_FPU_SECURELY));
    for (int i = 0; hasFpu && i <= FPU_WORDS; i++) {
      store(
          frame + FRAME_BYTES + 4 * i,
          registers.extension[i < FPU_WORDS ? i : CoreRegisters.FPSCR]);
    }
  }

  private void popFrame(boolean hasFpu) {
    int frame = core.register(Core.SP);
    for (int i = 0; i < SAVED.length; i++) {
      core.setRegister(SAVED[i], load(frame + 4 * i));
    }
    int returnAddress = load(frame + RETURN_ADDRESS);
    int status = load(frame + XPSR);
    if ((status & (THUMB_STATE | IPSR)) != (THUMB_STATE | nvic.current())
        || returnAddress >>> 28 == 0xF) {
      throw fault("the exception frame at 0x%08X is corrupt".formatted(frame));
    }
    for (int i = 0; hasFpu && i <= FPU_WORDS; i++) {
      registers.extension[i < FPU_WORDS ? i : CoreRegisters.FPSCR] =
          load(frame + FRAME_BYTES + 4 * i);
    }
    core.setFlags(status);
    if (nvic.processor().isMainline()) {
      system.setFpuUse(
          (hasFpu ? SystemInstructions.USES_FPU : 0)
              | ((status & USED_FPU_SECURELY) == 0 ? 0 : SystemInstructions.USES_FPU_SECURELY));
      registers.condition = (status >> 8 & 0xFC) | (status >> 25 & 3);
    }
    core.setRegister(
        Core.SP, frame + FRAME_BYTES + (hasFpu ? FPU_BYTES : 0) + ((status & PADDED) == 0 ? 0 : 4));
    core.jump(returnAddress);
  }

  private int load(int address) {
    clock.tick(1);
    return bus.load32(address);
  }

  private void store(int address, int value) {
    clock.tick(1);
    bus.store32(address, value);
  }

  private static Halt fault(String message) {
    return new Halt(Halt.Reason.FAULT, message);
  }
}
