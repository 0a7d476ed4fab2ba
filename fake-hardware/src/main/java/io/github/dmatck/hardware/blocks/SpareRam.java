package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.RegisterBlock;

/** A small memory beside SRAM. Unlike a register, it takes a narrow write as it is. */
public final class SpareRam implements RegisterBlock {
  private final int[] words;
  private Runnable listener = () -> {};

  /** Makes one of so many bytes. */
  public SpareRam(int bytes) {
    words = new int[bytes / 4];
  }

  /** Runs {@code listener} after each write that comes over the bus. */
  public void onWrite(Runnable listener) {
    this.listener = listener;
  }

  @Override
  public Presence presenceAt(int address) {
    return indexOf(address) < words.length ? Presence.MODELLED : Presence.UNUSED;
  }

  @Override
  public int read(int address) {
    return words[indexOf(address)];
  }

  @Override
  public void write(int address, int value) {
    words[indexOf(address)] = value;
  }

  @Override
  public void write(int address, int value, int lanes) {
    write(address, (read(address) & ~lanes) | (value & lanes));
    listener.run();
  }

  @Override
  public boolean isStill(int address) {
    return true;
  }

  private static int indexOf(int address) {
    return (address & (MemoryMap.BLOCK_SIZE - 1)) >> 2;
  }
}
