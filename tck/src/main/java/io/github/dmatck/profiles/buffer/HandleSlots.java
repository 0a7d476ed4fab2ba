package io.github.dmatck.profiles.buffer;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.CpuStack;
import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.profiles.Patterns;

/** Where handles live: on the stack, as a caller's variables do. No place is used twice. */
final class HandleSlots {
  private static final int BYTES = 128;
  private static final int MOST = 64;

  private final CpuStack stack;
  private final Sram sram;
  private int used;

  HandleSlots(Chip chip) {
    stack = chip.stack();
    sram = chip.sram();
  }

  static boolean holds(int slot, int address) {
    return address >= slot && address < slot + BYTES;
  }

  boolean hasRoom() {
    return used < MOST;
  }

  /** Returns a zeroed slot. */
  int fresh() {
    used++;
    int slot = (stack.pointer() - BYTES) & ~7;
    stack.moveTo(slot);
    sram.write(slot, new byte[BYTES]);
    return slot;
  }

  /** Moves a handle's bytes, so that no pointer into the old ones works by luck. */
  int move(int from) {
    int to = fresh();
    byte[] handle = sram.read(from, BYTES);
    sram.write(to, handle);
    sram.write(from, Patterns.complement(handle));
    return to;
  }
}
