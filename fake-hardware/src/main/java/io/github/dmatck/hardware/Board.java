package io.github.dmatck.hardware;

/** One RP2040. The kit makes it; a HAL only uses it. */
public interface Board {
  /** Returns the only way to memory and registers. */
  CpuPort cpu();

  /**
   * Reserves zeroed, word-aligned SRAM for the HAL's own use, as a {@code static} would.
   *
   * @return its address
   * @throws IllegalArgumentException if the HAL's 64 KiB do not hold that much more
   */
  int allocateStatic(int bytes);
}
