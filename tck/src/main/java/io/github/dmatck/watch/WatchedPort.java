package io.github.dmatck.watch;

import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.StackFrame;
import io.github.dmatck.hardware.sim.Halt;
import java.util.function.Supplier;

/**
 * The CPU's port as the code under test gets it.
 *
 * @param ofViews whether its accesses are those of a process buffer's view
 */
record WatchedPort(CpuPort cpu, Lifetime lifetime, DutyWatcher watcher, boolean ofViews)
    implements CpuPort {
  @Override
  public int load8(int address) {
    return call(() -> cpu.load8(address));
  }

  @Override
  public int load16(int address) {
    return call(() -> cpu.load16(address));
  }

  @Override
  public int load32(int address) {
    return call(() -> cpu.load32(address));
  }

  @Override
  public void store8(int address, int value) {
    run(() -> cpu.store8(address, value));
  }

  @Override
  public void store16(int address, int value) {
    run(() -> cpu.store16(address, value));
  }

  @Override
  public void store32(int address, int value) {
    run(() -> cpu.store32(address, value));
  }

  @Override
  public void fence() {
    run(cpu::fence);
  }

  @Override
  public void idle(int cycles) {
    run(() -> cpu.idle(cycles));
  }

  @Override
  public boolean maskInterrupts() {
    return call(cpu::maskInterrupts);
  }

  @Override
  public void restoreInterrupts(boolean masked) {
    run(() -> cpu.restoreInterrupts(masked));
  }

  @Override
  public void waitForInterrupt() {
    run(cpu::waitForInterrupt);
  }

  @Override
  public StackFrame pushFrame(int bytes) {
    return call(() -> cpu.pushFrame(bytes));
  }

  /** Calls nest, since a handler on one port can interrupt an access on the other. */
  private <T> T call(Supplier<T> operation) {
    lifetime.requireOpen();
    boolean interrupted = watcher.setThroughView(ofViews);
    try {
      return operation.get();
    } catch (Halt halt) {
      throw new AssertionError(lifetime.halted(halt));
    } finally {
      watcher.setThroughView(interrupted);
    }
  }

  private void run(Runnable operation) {
    call(
        () -> {
          operation.run();
          return true;
        });
  }
}
