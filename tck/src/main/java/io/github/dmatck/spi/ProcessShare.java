package io.github.dmatck.spi;

/** Memory that a process has shared with the kernel. Shares may overlap. The kit implements it. */
public interface ProcessShare {
  /**
   * The table of processes. The kit implements it. A process that has ended is dead once another
   * gets its slot, which is when its memory is reclaimed. Until then its buffers may answer as for
   * a live process or as for a dead one.
   */
  interface Kernel {
    /** Returns the identifier of the process that lives in the slot now, or 0 for none. */
    int occupant(int slot);
  }

  /** Returns the kernel, which knows whether the process still lives. */
  Kernel kernel();

  /** Returns the process's place in the kernel's table, 0 to 3. A later process may get it. */
  int slot();

  /** Returns what tells the process from every other; never 0. */
  int identifier();

  /** Returns the first byte's address, with any alignment; any number at all if the length is 0. */
  int address();

  /** Returns the number of bytes. */
  int length();
}
