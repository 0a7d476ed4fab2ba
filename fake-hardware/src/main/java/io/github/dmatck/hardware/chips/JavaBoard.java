package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.sim.Sram;

/** A CPU port and a region of SRAM to take statics from. */
final class JavaBoard implements Board {
  private final CpuPort cpu;
  private final JavaInterrupts interrupts;
  private final Sram sram;
  private final int staticsEnd;
  private int nextStatic;

  JavaBoard(CpuPort cpu, JavaInterrupts interrupts, Sram sram, int staticsStart, int staticsEnd) {
    this.cpu = cpu;
    this.interrupts = interrupts;
    this.sram = sram;
    this.nextStatic = alignUp(staticsStart);
    this.staticsEnd = staticsEnd & ~3;
  }

  @Override
  public CpuPort cpu() {
    return cpu;
  }

  @Override
  public int allocateStatic(int bytes) {
    int left = staticsEnd - nextStatic;
    if (bytes < 0 || bytes > left) {
      throw new IllegalArgumentException(
          "cannot reserve " + bytes + " bytes of statics: " + left + " are left");
    }
    int address = nextStatic;
    nextStatic = alignUp(address + bytes);
    for (int word = address; word < nextStatic; word += 4) {
      sram.poke(word, 4, 0);
    }
    return address;
  }

  @Override
  public void setInterruptHandler(int irq, Runnable handler) {
    interrupts.setHandler(irq, handler);
  }

  private static int alignUp(int address) {
    return (address + 3) & ~3;
  }
}
