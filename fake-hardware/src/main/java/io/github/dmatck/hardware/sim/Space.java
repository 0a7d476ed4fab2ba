package io.github.dmatck.hardware.sim;

/** What kind of thing lies at an address. */
public enum Space {
  ROM,
  /** RAM that has another use too: the flash's cache, and USB's buffers. */
  SPARE_RAM,
  FLASH,
  SRAM,
  /** The DMA's own registers. */
  DMA,
  /** Any other block's. */
  PERIPHERAL,
  NOTHING
}
