package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.hardware.sim.MemoryMap;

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
  private static final int IPSR = 0x3F;

  private final Core core;
  private final SystemInstructions system;
  private final Nvic nvic;
  private final Bus bus;
  private final Clock clock;

  Exceptions(Core core, SystemInstructions system, Nvic nvic, Bus bus, Clock clock) {
    this.core = core;
    this.system = system;
    this.nvic = nvic;
    this.bus = bus;
    this.clock = clock;
  }

  /** Takes the exception that is due, or a more urgent one that arrives during the stacking. */
  void enter(int returnAddress) {
    if (MemoryMap.isRom(nvic.vectorTable())) {
      throw fault(
          "exception %s is due, but VTOR points to no vector table".formatted(nvic.mostUrgent()));
    }
    pushFrame(returnAddress);
    int thread = system.usesProcessStack() ? TO_PROCESS_STACK : TO_MAIN_STACK;
    core.setRegister(Core.LR, nvic.depth() == 0 ? thread : TO_HANDLER);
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
    int code = target | 1;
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
    popFrame();
    clock.tick(Nvic.RETURN_CYCLES - FRAME_WORDS);
  }

  /** Only BX and POP return from a handler, and the host does so for one that tail-called it. */
  private boolean cameByExchange() {
    if (Core.isExit(core.pc())) {
      return true;
    }
    int instruction = bus.fetch16(core.pc());
    return (instruction & 0xFF80) == 0x4700 || (instruction & 0xFF00) == 0xBD00;
  }

  private void pushFrame(int returnAddress) {
    int top = core.register(Core.SP);
    int frame = (top - FRAME_BYTES) & ~7;
    core.setRegister(Core.SP, frame);
    for (int i = 0; i < SAVED.length; i++) {
      store(frame + 4 * i, core.register(SAVED[i]));
    }
    store(frame + RETURN_ADDRESS, returnAddress);
    store(frame + XPSR, core.status() | (top % 8 == 0 ? 0 : PADDED));
  }

  private void popFrame() {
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
    core.setFlags(status);
    core.setRegister(Core.SP, frame + FRAME_BYTES + ((status & PADDED) == 0 ? 0 : 4));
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
