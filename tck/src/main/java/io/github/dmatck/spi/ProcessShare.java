package io.github.dmatck.spi;

/**
 * Memory that a process has shared with the kernel. Shares may overlap.
 *
 * @param slot the process's place in the kernel's table, from 0 to 3; a later process may get it
 * @param identifier tells the process from every other; never 0
 * @param address the first byte, with any alignment; any number at all if the length is 0
 * @param length the number of bytes
 */
public record ProcessShare(Kernel kernel, int slot, int identifier, int address, int length) {
  /** The table of processes. The kit implements it. */
  public interface Kernel {
    /** Returns the identifier of the process that lives in the slot now, or 0 for none. */
    int occupant(int slot);
  }
}
