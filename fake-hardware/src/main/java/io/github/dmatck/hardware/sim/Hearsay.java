package io.github.dmatck.hardware.sim;

/**
 * How far each core has heard of the other: through a FIFO, a lock, or a word of SRAM that the
 * other has stored. Whatever passes between them has a stamp, which says who sent it and after
 * which mark.
 */
public final class Hearsay {
  private final int[] heard = new int[Master.MOST_CORES];
  private int marks;

  /** One for each word of SRAM, once a second core runs. */
  private int[] stamps = {};

  /** Follows the words of SRAM from now on. */
  public void begin(int sramSize) {
    stamps = isOn() ? stamps : new int[sramSize / 4];
  }

  /** Tells whether a second core has ever run. */
  public boolean isOn() {
    return stamps.length != 0;
  }

  /** Returns a number for the present moment, higher than any before. */
  public int mark() {
    return ++marks;
  }

  /** Tells whether a core has taken anything that the other sent after a {@link #mark}. */
  public boolean hasHeard(int core, int mark) {
    return heard[core] >= mark;
  }

  /** Returns the stamp of what a core sends now. */
  public int send(int core) {
    return marks << 1 | core;
  }

  /** Notes that a core takes something with this stamp. */
  public void receive(int core, int stamp) {
    if ((stamp & 1) != core) {
      heard[core] = Math.max(heard[core], stamp >> 1);
    }
  }

  /** Notes a store to striped SRAM, while it {@link #isOn}. */
  public void stored(int core, int address) {
    stamps[(address - MemoryMap.SRAM_BASE) >> 2] = send(core);
  }

  /** Notes a load, as {@link #stored} does a store. */
  public void loaded(int core, int address) {
    receive(core, stamps[(address - MemoryMap.SRAM_BASE) >> 2]);
  }
}
