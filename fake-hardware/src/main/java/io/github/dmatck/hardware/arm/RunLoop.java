package io.github.dmatck.hardware.arm;

import static io.github.dmatck.hardware.arm.SystemInstructions.WFE;
import static io.github.dmatck.hardware.arm.SystemInstructions.WFI;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Halt;
import java.util.List;

/** Runs a core, in slices between which it looks for a wait to skip. */
final class RunLoop {
  private static final int SHORTEST_SLICE = 128;
  private static final int LONGEST_SLICE = 1 << 15;

  /** How many instructions the host runs in the time of one turn of a device. */
  private static final int DEVICE_RUN = 8;

  private static final int BKPT = 0xBE;

  private final Interpreter interpreter;
  private final Exceptions exceptions;
  private final Waits waits;
  private final CoreRegisters registers;
  private final MainlineControl control;
  private final Bus bus;
  private final Nvic nvic;
  private final Clock clock;
  private int slice = SHORTEST_SLICE;
  private long sliceEnd = SHORTEST_SLICE;
  private boolean asleep;
  private boolean entering;
  private String fault = "";

  RunLoop(
      Interpreter interpreter,
      Exceptions exceptions,
      Waits waits,
      CoreRegisters registers,
      MainlineControl control,
      Bus bus,
      Nvic nvic,
      Clock clock) {
    this.interpreter = interpreter;
    this.exceptions = exceptions;
    this.waits = waits;
    this.registers = registers;
    this.control = control;
    this.bus = bus;
    this.nvic = nvic;
    this.clock = clock;
  }

  void boot(int vectorTable, int stackPointer, int entry) {
    nvic.boot(vectorTable);
    control.reset();
    registers.switchSp(stackPointer);
    registers.write(Core.LR, -1);
    registers.begin(entry & ~1, 0);
    asleep = false;
  }

  /** Returns once control passes to the host window, or a clock that pauses is up. */
  int run() {
    while (!clock.isUp()) {
      int next = registers.next();
      if (asleep) {
        asleep = !nvic.waitForInterrupt();
      } else if (Core.isInHostWindow(next)) {
        break;
      } else if (Core.isExit(next)) {
        exceptions.leave(next);
        asleep = nvic.sleepsOnExit();
      } else if (clock.isExceptionDue()) {
        entering = true;
        exceptions.enter(next);
        entering = false;
      } else if (clock.now() < sliceEnd) {
        interpreter.run(sliceEnd);
      } else {
        slice = waits.skip() ? SHORTEST_SLICE : Math.min(2 * slice, LONGEST_SLICE);
        sliceEnd = clock.now() + (clock.isUp() ? 0 : slice);
      }
    }
    return registers.next();
  }

  Core.Stop until(long cycle) {
    entering = false;
    waits.isCutShort = false;
    clock.resumeUntil(Math.max(cycle, clock.now() + 1));
    try {
      return Core.isInHostWindow(run()) && !asleep ? Core.Stop.HOST : Core.Stop.TIME;
    } catch (Halt halt) {
      return stopFor(halt);
    }
  }

  Rest examine() {
    if (asleep) {
      return new Rest(Rest.Kind.IDLE, List.of());
    }
    nvic.setRestless(true);
    clock.keepUp();
    clock.resumeUntil(Clock.NEVER);
    Rest otherwise = Rest.NONE;
    try {
      int next = Core.isExit(registers.next()) ? 0 : bus.fetch16(registers.next());
      otherwise = next == WFI || next == WFE ? new Rest(Rest.Kind.ASLEEP, List.of()) : otherwise;
      Rest rest = waits.examine();
      return rest.kind() == Rest.Kind.NONE ? otherwise : rest;
    } catch (Halt beyondTheSleep) {
      return otherwise;
    } finally {
      nvic.setRestless(false);
    }
  }

  void handOver() {
    nvic.handOver();
    clock.stopPausing();
  }

  String fault() {
    return fault;
  }

  long work() {
    return registers.instructions - registers.skipped + DEVICE_RUN * clock.deviceRuns();
  }

  private Core.Stop stopFor(Halt halt) {
    int pc = registers.current();
    registers.jump(pc);
    boolean readable = bus.map().holdsPrograms(pc);
    if (!entering && readable && bus.fetch16(pc) >>> 8 == BKPT) {
      return Core.Stop.BREAKPOINT;
    }
    fault = String.valueOf(halt.getMessage());
    // The handler of a stack overflow can be entered with no frame.
    boolean canEnter = !entering || halt.status() == Halt.STACK_LIMIT;
    return canEnter && control.raise(halt) ? Core.Stop.FAULT : Core.Stop.LOCKUP;
  }
}
