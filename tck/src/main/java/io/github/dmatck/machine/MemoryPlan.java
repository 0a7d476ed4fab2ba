package io.github.dmatck.machine;

import io.github.dmatck.hardware.sim.MemoryMap;

/**
 * The part of SRAM that is the kit's, from the bottom up. All the rest is the subject's.
 *
 * @param heap where the buffers that the kit hands out begin
 * @param stackLimit the lowest address of the stack on which the subject is called
 * @param stackTop where that stack starts; above it are its callers' frames, which are the kit's
 * @param end the first address past those
 */
public record MemoryPlan(int heap, int stackLimit, int stackTop, int end) {
  /** For every subject that is no ordinary program. Its statics have the first 64 KiB. */
  public static final MemoryPlan USUAL =
      new MemoryPlan(0x2001_0000, 0x2003_8000, 0x2004_1000, 0x2004_2000);

  /** An address at which the DMA gets a bus error. */
  public static final int NOWHERE = 0x4020_0000;

  public boolean isStack(int address) {
    return address >= stackLimit && address < stackTop;
  }

  /** Tells whether an address is SRAM that the subject has to itself. */
  public boolean isSubjects(int address) {
    return address >>> 28 == MemoryMap.SRAM_BASE >>> 28 && (address < heap || address >= end);
  }
}
