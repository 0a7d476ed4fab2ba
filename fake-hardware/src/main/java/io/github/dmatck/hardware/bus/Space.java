package io.github.dmatck.hardware.bus;

/** What kind of thing lies at an address. */
public enum Space {
  ROM,
  FLASH,
  SRAM,
  /** The DMA's own registers. */
  DMA,
  /** Any other block's. */
  PERIPHERAL,
  NOTHING
}
