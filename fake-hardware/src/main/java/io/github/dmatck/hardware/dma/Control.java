package io.github.dmatck.hardware.dma;

/** The fields of CTRL as the engine holds them (H16). A {@link DmaLayout} may show them apart. */
final class Control {
  static final int EN = 1;
  static final int HIGH_PRIORITY = 1 << 1;
  static final int DATA_SIZE_SHIFT = 2;
  static final int DATA_SIZE = 3 << DATA_SIZE_SHIFT;
  static final int INCR_READ = 1 << 4;
  static final int INCR_WRITE = 1 << 5;
  static final int RING_SIZE_SHIFT = 6;
  static final int RING_SIZE = 15 << RING_SIZE_SHIFT;
  static final int RING_SEL = 1 << 10;
  static final int CHAIN_TO_SHIFT = 11;
  static final int CHAIN_TO = 15 << CHAIN_TO_SHIFT;
  static final int TREQ_SEL_SHIFT = 15;
  static final int TREQ_SEL = 63 << TREQ_SEL_SHIFT;
  static final int IRQ_QUIET = 1 << 21;
  static final int BSWAP = 1 << 22;
  static final int SNIFF_EN = 1 << 23;
  static final int BUSY = 1 << 24;
  static final int WRITE_ERROR = 1 << 29;
  static final int READ_ERROR = 1 << 30;
  static final int AHB_ERROR = 1 << 31;

  /** The flags that are at the top of the register on every chip. */
  static final int ERRORS = WRITE_ERROR | READ_ERROR | AHB_ERROR;

  private Control() {}
}
