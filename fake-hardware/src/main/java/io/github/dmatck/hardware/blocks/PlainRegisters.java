package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.RegisterBlock;

/** A block whose registers keep what is written. A subclass adds what some of them do. */
public class PlainRegisters implements RegisterBlock {
  private final int[] atReset;
  private final int[] words;

  /** Makes a block of so many bytes. Each pair is an offset and its value at reset, if not 0. */
  public PlainRegisters(int bytes, int... pairs) {
    atReset = new int[bytes / 4];
    for (int i = 0; i < pairs.length; i += 2) {
      atReset[pairs[i] / 4] = pairs[i + 1];
    }
    words = atReset.clone();
  }

  @Override
  public Presence presenceAt(int address) {
    return offsetOf(address) < 4 * words.length ? Presence.MODELLED : Presence.UNUSED;
  }

  @Override
  public int read(int address) {
    return load(offsetOf(address));
  }

  @Override
  public void write(int address, int value) {
    int offset = offsetOf(address);
    store(offset, AtomicAlias.apply(address, get(offset), value), value);
  }

  @Override
  public boolean isStill(int address) {
    return true;
  }

  @Override
  public void setHeldInReset(boolean held) {
    System.arraycopy(atReset, 0, words, 0, words.length);
  }

  /** Returns what a read gives. */
  protected int load(int offset) {
    return get(offset);
  }

  /** Takes a write. Flags that a 1 clears go by the {@code bits} as written, through any alias. */
  protected void store(int offset, int value, int bits) {
    set(offset, value);
  }

  /** Returns what a register holds. */
  protected final int get(int offset) {
    return words[offset / 4];
  }

  /** Sets what a register holds. */
  protected final void set(int offset, int value) {
    words[offset / 4] = value;
  }

  /** Drops the block's base and the alias from an address. */
  protected static int offsetOf(int address) {
    return address & 0xFFC;
  }
}
