package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.StackFrame;
import io.github.dmatck.hardware.arm.Nvic;
import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.CpuStack;
import io.github.dmatck.hardware.sim.Halt;
import java.util.ArrayList;
import java.util.List;

/**
 * Stands in for the core under a HAL written in Java. An access lands as its cycles end, and
 * interrupts are taken on either side of it.
 */
final class JavaCpu implements CpuPort {
  private static final int ACCESS_CYCLES = 2;
  private static final int FENCE_CYCLES = 3;
  private static final int MASK_CYCLES = 1;
  private static final int WAKE_CYCLES = 2;

  private final Bus bus;
  private final Clock clock;
  private final CpuStack stack;
  private final Nvic nvic;
  private final JavaInterrupts interrupts;
  private final List<Frame> frames = new ArrayList<>();
  private long steps;

  JavaCpu(Bus bus, Clock clock, CpuStack stack, Nvic nvic, JavaInterrupts interrupts) {
    this.bus = bus;
    this.clock = clock;
    this.stack = stack;
    this.nvic = nvic;
    this.interrupts = interrupts;
  }

  /** Returns how many accesses, fences, changes of the mask and waits it has begun. */
  long steps() {
    return steps;
  }

  @Override
  public int load8(int address) {
    reach(address);
    return finish(bus.load8(address));
  }

  @Override
  public int load16(int address) {
    reach(address);
    return finish(bus.load16(address));
  }

  @Override
  public int load32(int address) {
    reach(address);
    return finish(bus.load32(address));
  }

  @Override
  public void store8(int address, int value) {
    reach(address);
    bus.store8(address, value);
    interrupts.takeDue();
  }

  @Override
  public void store16(int address, int value) {
    reach(address);
    bus.store16(address, value);
    interrupts.takeDue();
  }

  @Override
  public void store32(int address, int value) {
    reach(address);
    bus.store32(address, value);
    interrupts.takeDue();
  }

  @Override
  public void fence() {
    step(FENCE_CYCLES);
    bus.fence();
    interrupts.takeDue();
  }

  @Override
  public void idle(int cycles) {
    if (cycles < 0) {
      throw new IllegalArgumentException("cannot idle for " + cycles + " cycles");
    }
    interrupts.idle(cycles);
  }

  @Override
  public boolean maskInterrupts() {
    step(MASK_CYCLES);
    boolean masked = nvic.isMasked();
    nvic.setMasked(true);
    return masked;
  }

  @Override
  public void restoreInterrupts(boolean masked) {
    step(MASK_CYCLES);
    nvic.setMasked(masked);
    interrupts.takeDue();
  }

  @Override
  public void waitForInterrupt() {
    step(WAKE_CYCLES);
    nvic.waitForInterrupt();
    interrupts.takeDue();
  }

  @Override
  public StackFrame pushFrame(int bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("a frame cannot have " + bytes + " bytes");
    }
    if (bytes > bus.sram().size()) {
      throw new Halt(Halt.Reason.FAULT, "stack overflow: a frame of " + bytes + " bytes");
    }
    int above = stack.pointer();
    Frame frame = new Frame((above - bytes) & ~3, above);
    stack.moveTo(frame.address);
    frames.add(frame);
    return frame;
  }

  private void reach(int address) {
    step(ACCESS_CYCLES + bus.waitStates(address));
  }

  private void step(int cycles) {
    interrupts.takeDue();
    steps++;
    clock.tick(cycles);
  }

  private int finish(int loaded) {
    interrupts.takeDue();
    return loaded;
  }

  private final class Frame implements StackFrame {
    private final int address;
    private final int above;

    Frame(int address, int above) {
      this.address = address;
      this.above = above;
    }

    @Override
    public int address() {
      return address;
    }

    /** A frame that is gone already must not pop the ones that have taken its place. */
    @Override
    public void close() {
      int depth = frames.lastIndexOf(this);
      if (depth >= 0) {
        frames.subList(depth, frames.size()).clear();
        stack.moveTo(Math.max(above, stack.pointer()));
      }
    }
  }
}
