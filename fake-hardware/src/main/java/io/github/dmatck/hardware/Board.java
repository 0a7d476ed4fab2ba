package io.github.dmatck.hardware;

/**
 * One RP2040, for one thread, with its modelled blocks out of reset. The kit makes it; a HAL only
 * uses it.
 */
public interface Board {
  /** Returns the only way to memory and registers. */
  CpuPort cpu();

  /**
   * Reserves zeroed, word-aligned SRAM for the HAL's own use, as a {@code static} would.
   *
   * @return its address
   * @throws IllegalArgumentException if {@code bytes} is negative, or the HAL's 64 KiB do not hold
   *     that much more
   */
  int allocateStatic(int bytes);

  /**
   * Puts a handler in the vector table, in place of any other. As on the chip, the HAL enables the
   * IRQ through the NVIC's registers. The handler then runs between calls of the {@link CpuPort},
   * and runs again if it leaves its line high. An IRQ that is taken with no handler is a HardFault.
   *
   * @param irq from 0 to 31; the DMA has 11 and 12
   * @throws IllegalArgumentException if there is no such IRQ
   */
  void setInterruptHandler(int irq, Runnable handler);
}
