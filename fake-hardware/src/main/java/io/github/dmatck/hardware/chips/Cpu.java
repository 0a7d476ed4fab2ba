package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.arm.Mpu;
import io.github.dmatck.hardware.arm.Nvic;
import io.github.dmatck.hardware.arm.Rest;
import io.github.dmatck.hardware.dma.DmaLayout;
import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.CpuStack;
import io.github.dmatck.hardware.sim.Fabric;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.Rom;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** One core with all that is its own, and what may be asked of it without naming a register. */
public final class Cpu {
  private final DmaLayout dma;
  final Clock clock;
  final Bus bus;
  final CpuStack stack;
  final Nvic nvic;
  final Mpu mpu;
  final Core core;

  Cpu(int index, ChipDescription chip, Fabric fabric, Clock clock, ObserverSlot observer) {
    this.clock = clock;
    dma = chip.dma();
    bus = new Bus(index, fabric, observer);
    stack = new CpuStack(index, chip.map(), observer);
    nvic = new Nvic(chip.processor(), index, clock, observer);
    mpu = new Mpu(bus.sram(), nvic);
    core = new Core(bus, clock, stack, mpu, nvic);
  }

  /** Returns an exception's name for a message, such as "IRQ 11". */
  public static String nameOf(int exception) {
    return Nvic.name(exception);
  }

  /** Returns its number. */
  public int index() {
    return bus.core();
  }

  /** Returns its stack. */
  public CpuStack stack() {
    return stack;
  }

  /** Has it sleep for good, but for its handlers. */
  public void retire() {
    core.jump(Rom.LAST_SLEEP);
  }

  /** Returns its side of the bus. */
  public Bus bus() {
    return bus;
  }

  /** Returns the address of the instruction being run. */
  public int pc() {
    return core.pc();
  }

  /** Returns a register. The first four hold a call's arguments, and the first then its result. */
  public int register(int index) {
    return core.register(index);
  }

  /** Returns the address of the instruction that it runs next. */
  public int next() {
    return core.next();
  }

  /** Returns how many instructions it has begun. */
  public long instructions() {
    return core.instructions();
  }

  /** Returns xPSR. */
  public int status() {
    return core.status();
  }

  /** Returns the pointer of the process stack, or else of the main one. */
  public int stackPointer(boolean ofProcess) {
    return core.stackPointer(ofProcess);
  }

  /** Returns the word that it would load, or nothing if that would have an effect or fault. */
  public OptionalInt peek(int address) {
    return bus.isStill(address)
        ? OptionalInt.of(bus.peek(bus.map().canonical(address)))
        : OptionalInt.empty();
  }

  /** See {@link Core#examine}. */
  public Rest examine() {
    return core.examine();
  }

  /** Points it at a vector table, as start-up code does. */
  public void setVectorTable(int address) {
    nvic.setVectorTable(address);
  }

  /** Tells whether it holds all interrupts off. */
  public boolean isMasked() {
    return nvic.isMasked();
  }

  /** Returns the exception that it is handling, or 0. */
  public int exception() {
    return nvic.current();
  }

  /** Tells whether it is handling one. */
  public boolean isInHandler() {
    return nvic.depth() > 0;
  }

  /** Returns which of the DMA's lines an exception is, or -1. */
  public int dmaLineOf(int exception) {
    int line = exception - exceptionOf(0);
    return line >= 0 && line < dma.lines() ? line : -1;
  }

  /** Returns the exception that one of the DMA's lines raises. */
  public int exceptionOf(int dmaLine) {
    return Nvic.FIRST_IRQ + dma.firstIrq() + dmaLine;
  }

  /** Tells whether it has one of the DMA's lines enabled. */
  public boolean takesDmaLine(int line) {
    return (nvic.enabledIrqs() >> (dma.firstIrq() + line) & 1) != 0;
  }

  /** Tells whether it has any of them enabled. */
  public boolean takesDmaInterrupts() {
    return (nvic.enabledIrqs() & dma.irqs()) != 0;
  }

  /** Tells whether it has an interrupt enabled that is not the DMA's. */
  public boolean takesOtherInterrupts() {
    return (nvic.enabledIrqs() & ~(long) dma.irqs()) != 0;
  }

  /** Tells whether an exception has no handler, or one that unrelated exceptions share. */
  public boolean lacksHandler(int exception) {
    int handler = vector(exception);
    return handler == 0
        || IntStream.range(2, Nvic.FIRST_IRQ + nvic.processor().irqs())
            .anyMatch(it -> it != exception && dmaLineOf(it) < 0 && vector(it) == handler);
  }

  private int vector(int exception) {
    int entry = nvic.vectorTable() + 4 * exception;
    return bus.map().isSram(entry) || bus.map().isFlash(entry)
        ? bus.peek(bus.map().canonical(entry))
        : 0;
  }
}
