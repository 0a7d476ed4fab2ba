package io.github.dmatck.spi;

/**
 * Memory shared by a process that may die: the {@code process} profile. The kit plays the kernel
 * and the processes.
 */
public interface ProcessSubject {
  /** Returns the HAL's choices, the same each time. */
  ProcessDeclaration declaration();

  /** Makes a buffer of memory that a live process shares for reading. */
  ProcessBuffer readOnly(ProcessShare share);

  /** Makes a buffer of memory that a live process shares for reading and writing. */
  ProcessBuffer.Writable readWrite(ProcessShare share);

  /** Makes a read-only buffer that belongs to no process. */
  default ProcessBuffer defaultReadOnly() {
    throw new UnsupportedOperationException("the adapter does not implement defaultReadOnly");
  }

  /** Makes a read-write buffer that belongs to no process. */
  default ProcessBuffer.Writable defaultReadWrite() {
    throw new UnsupportedOperationException("the adapter does not implement defaultReadWrite");
  }

  /**
   * Tells a HAL that keeps its own table of processes that one has started or ended. A HAL that
   * asks the {@link ProcessShare.Kernel} needs no notice.
   *
   * @param identifier the process that now lives in the slot, or 0 for none
   */
  default void occupantChanged(int slot, int identifier) {}
}
