package io.github.dmatck.reference;

/**
 * Names one process for ever, although its slot passes to others.
 *
 * @param slot its place in the kernel's table
 * @param identifier tells it from every other process
 */
public record ProcessId(Kernel kernel, int slot, int identifier) {
  /** The table of processes. */
  public interface Kernel {
    /** Returns the identifier of the process in the slot now, or one that no process has. */
    int occupant(int slot);
  }

  boolean isAlive() {
    return kernel.occupant(slot) == identifier;
  }
}
