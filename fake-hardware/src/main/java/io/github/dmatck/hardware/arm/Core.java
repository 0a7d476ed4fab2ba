package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.CpuStack;
import io.github.dmatck.hardware.sim.Halt;
import java.util.List;

/**
 * A Cortex-M0+ or a Cortex-M33. Under {@link #run}, what would be a HardFault on the chip is a
 * {@link Halt}. A whole program is run with {@link #boot} and {@link #runUntil} instead.
 *
 * <p>Firmware and host meet at the host window, which is unmapped on the chip. The host calls a
 * function by putting an address of the window in the link register, and firmware calls the host by
 * branching to one.
 */
public final class Core {
  /** The number of the stack pointer. */
  public static final int SP = 13;

  /** The number of the link register. */
  public static final int LR = 14;

  /** The number of the program counter. */
  public static final int PC = 15;

  /** The first address of the host window. */
  public static final int HOST_WINDOW = 0x0F00_0000;

  /** The length of the host window in bytes. */
  public static final int HOST_WINDOW_SIZE = 0x100;

  /** Why {@link #runUntil} returned. */
  public enum Stop {
    /** The cycle has come, or the clock was paused. */
    TIME,
    /** The program counter is at a BKPT. */
    BREAKPOINT,
    /** The instruction at the program counter faulted. Going on enters the HardFault handler. */
    FAULT,
    /** It has branched to the host window, at {@link #next}. */
    HOST,
    /** It faulted where no handler can be entered. */
    LOCKUP
  }

  private final CoreRegisters registers;
  private final Alu alu = new Alu();

  private final Exceptions exceptions;
  private final Nvic nvic;
  private final Mpu mpu;
  private final MainlineControl control;
  private final MemoryAccess memory;
  private final SystemInstructions system;

  private final Interleaving interleaving;
  private final Waits waits;
  private final RunLoop loop;
  private Runnable host = this::runWithoutHost;

  /** Builds a core in its reset state. */
  public Core(Bus bus, Clock clock, CpuStack stack, Mpu mpu, Nvic nvic) {
    this.mpu = mpu;
    this.nvic = nvic;
    registers = new CoreRegisters(nvic.processor(), stack);
    control = new MainlineControl(nvic, clock);
    memory = new MemoryAccess(registers, bus, clock, mpu, control);
    system = new SystemInstructions(registers, alu, memory, bus, nvic, mpu, control);
    exceptions = new Exceptions(this, registers, system, nvic, bus, clock);
    Interpreter interpreter = new Interpreter(registers, alu, memory, system, control, bus, clock);
    interleaving = new Interleaving(registers, memory, bus.map(), clock);
    waits =
        new Waits(interpreter, memory, new Turn(registers, alu, bus), registers, bus, nvic, clock);
    loop = new RunLoop(interpreter, exceptions, waits, registers, control, bus, nvic, clock);
    registers.begin(0, 0);
    alu.setStatus(0);
  }

  /** Returns register {@code n}, where 15 is {@link #pc}. */
  public int register(int n) {
    return n == PC ? pc() : registers.read(n);
  }

  /** Sets register {@code n}, where setting 15 is a {@link #jump}. */
  public void setRegister(int n, int value) {
    if (n == PC) {
      jump(value);
    } else {
      registers.write(n, value);
    }
  }

  /** Returns one of the FPU's registers, where 32 is FPSCR. */
  public int floatRegister(int n) {
    return registers.extension[n];
  }

  /** Sets one of them. */
  public void setFloatRegister(int n, int value) {
    system.useFpu();
    registers.extension[n] = value;
  }

  /** Returns the private registers that only a Cortex-M33 has. */
  public MainlineControl control() {
    return control;
  }

  /** Returns the APSR. */
  public int flags() {
    return alu.status() | alu.dspFlags;
  }

  /**
   * Returns xPSR: the flags, the Thumb bit, an IT block's state and the number of its exception.
   */
  public int status() {
    return flags()
        | Exceptions.THUMB_STATE
        | (registers.condition & 0xFC) << 8
        | (registers.condition & 3) << 25
        | nvic.current();
  }

  /** Returns the pointer of the process stack, or else of the main one. */
  public int stackPointer(boolean ofProcess) {
    return system.stackPointer(ofProcess ? SystemInstructions.PSP : SystemInstructions.MSP);
  }

  /** Sets the APSR. */
  public void setFlags(int apsr) {
    system.writeFlags(apsr, -1);
  }

  /**
   * Returns the address of the instruction being run. Once {@link #run} has ended, that is the one
   * that branched to the host window or faulted.
   */
  public int pc() {
    return registers.current();
  }

  /** Returns the address that it goes on at. */
  public int next() {
    return registers.next();
  }

  /** Returns how many instructions have begun since reset. */
  public long instructions() {
    return registers.instructions;
  }

  /** Makes {@link #run} go on at {@code address}, with or without its Thumb bit. */
  public void jump(int address) {
    registers.jump(address);
    registers.begin(registers.next(), 0);
  }

  /**
   * Runs until control passes to the host window. May be called again while serving a host call.
   * Exceptions are taken before any instruction, so one that the last of them raises stays pending.
   *
   * @return the address reached, without its Thumb bit
   * @throws Halt on a fault, or at the clock's deadline
   */
  public int run() {
    return loop.run();
  }

  /** Starts a program, as the boot ROM does. */
  public void boot(int vectorTable, int stackPointer, int entry) {
    loop.boot(vectorTable, stackPointer, entry);
  }

  /** Puts it in the state from which it is booted. */
  public void reset() {
    nvic.reset();
    mpu.reset();
    system.reset();
  }

  /** Says that another core runs beside it from now on. */
  public void shareTheChip() {
    memory.interleaving = interleaving;
  }

  /**
   * Sets the cycles for which it may be held up before it writes a register back, beside another.
   */
  public void setStall(int cycles) {
    interleaving.stall = cycles;
  }

  /** Returns the words that it was waiting on as {@link #runUntil} paused, if it was in a wait. */
  public List<Integer> awaited() {
    return waits.isCutShort ? waits.inputs() : List.of();
  }

  /** Tells whether those are as they were, and no interrupt has come. */
  public boolean stillWaits() {
    return waits.goesOn();
  }

  /** As {@link #run}, up to a cycle or a little past it, and so that a program can go on. */
  public Stop runUntil(long cycle) {
    return loop.until(cycle);
  }

  /**
   * Ends the run from reset, so that the host can call the program's functions with {@link #run}.
   */
  public void handOver() {
    loop.handOver();
  }

  /** Says what a booted program is waiting for. It runs a little on, and wakes it if it sleeps. */
  public Rest examine() {
    return loop.examine();
  }

  /** Returns the cause of the last fault under {@link #runUntil}. */
  public String fault() {
    return loop.fault();
  }

  /** Counts the instructions that were really run and the devices' runs: the host's effort. */
  public long work() {
    return loop.work();
  }

  /**
   * Says how {@link #idle} runs a handler: {@code host} must call {@link #run}, and serve its
   * calls, until it returns {@link #HOST_WINDOW} itself.
   */
  public void runHandlersWith(Runnable host) {
    this.host = host;
  }

  /**
   * Takes exceptions outside any call up to that cycle, or later if a handler is running by then.
   */
  public void idle(long end) {
    int interrupted = pc();
    while (nvic.awaitException(end)) {
      exceptions.enter(HOST_WINDOW);
      host.run();
      jump(interrupted);
    }
  }

  private void runWithoutHost() {
    int reached = run();
    if (reached != HOST_WINDOW) {
      throw new Halt(
          Halt.Reason.FAULT, String.format("a handler called 0x%08X, where nothing is", reached));
    }
  }

  /** Tells whether a branch to this address is to the host window or a return from a handler. */
  static boolean isExit(int address) {
    return isInHostWindow(address) || address >>> 28 == 0xF;
  }

  /** Tells whether a branch to this address passes control to the host. */
  public static boolean isInHostWindow(int address) {
    return (address & -HOST_WINDOW_SIZE) == HOST_WINDOW;
  }
}
