package io.github.dmatck.watch;

import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.StackFrame;
import java.util.function.IntSupplier;

/** The CPU's port, with each access marked as that of a process buffer's view. */
record ViewPort(CpuPort cpu, DutyWatcher watcher) implements CpuPort {
  @Override
  public int load8(int address) {
    return load(() -> cpu.load8(address));
  }

  @Override
  public int load16(int address) {
    return load(() -> cpu.load16(address));
  }

  @Override
  public int load32(int address) {
    return load(() -> cpu.load32(address));
  }

  @Override
  public void store8(int address, int value) {
    store(() -> cpu.store8(address, value));
  }

  @Override
  public void store16(int address, int value) {
    store(() -> cpu.store16(address, value));
  }

  @Override
  public void store32(int address, int value) {
    store(() -> cpu.store32(address, value));
  }

  @Override
  public void fence() {
    cpu.fence();
  }

  @Override
  public void idle(int cycles) {
    cpu.idle(cycles);
  }

  @Override
  public boolean maskInterrupts() {
    return cpu.maskInterrupts();
  }

  @Override
  public void restoreInterrupts(boolean masked) {
    cpu.restoreInterrupts(masked);
  }

  @Override
  public void waitForInterrupt() {
    cpu.waitForInterrupt();
  }

  @Override
  public StackFrame pushFrame(int bytes) {
    return cpu.pushFrame(bytes);
  }

  private int load(IntSupplier access) {
    watcher.setThroughView(true);
    try {
      return access.getAsInt();
    } finally {
      watcher.setThroughView(false);
    }
  }

  private void store(Runnable access) {
    load(
        () -> {
          access.run();
          return 0;
        });
  }
}
