package io.github.dmatck.hardware.sim;

/** What kind of thing lies at an address. */
public enum Space {
  ROM,
  /** The flash's cache as memory, which the model lacks. */
  CACHE,
  FLASH,
  SRAM,
  /** The DMA's own registers. */
  DMA,
  /** Any other block's. */
  PERIPHERAL,
  NOTHING
}
