package io.github.dmatck;

/** The RP2040's DMA registers, for the drivers that the tests play. */
public final class Datasheet {
  public static final int BASE = 0x5000_0000;
  public static final int SPI0_BASE = 0x4003_C000;
  public static final int RESETS = 0x4000_C000;
  public static final int RESET_DMA = 1 << 2;
  public static final int CHANNELS = 12;
  public static final int CHANNEL_STRIDE = 0x40;

  // Offsets within a channel: see address(channel, offset).
  public static final int READ_ADDR = 0x00;
  public static final int WRITE_ADDR = 0x04;
  public static final int TRANS_COUNT = 0x08;
  public static final int CTRL_TRIG = 0x0C;
  public static final int AL1_CTRL = 0x10;
  public static final int AL1_TRANS_COUNT_TRIG = 0x1C;
  public static final int DBG_CTDREQ = 0x800;

  // Addresses of the shared registers.
  public static final int INTR = BASE + 0x400;
  public static final int INTE0 = BASE + 0x404;
  public static final int INTS0 = BASE + 0x40C;
  public static final int INTS1 = BASE + 0x41C;
  public static final int MULTI_CHAN_TRIGGER = BASE + 0x430;
  public static final int FIFO_LEVELS = BASE + 0x440;
  public static final int CHAN_ABORT = BASE + 0x444;
  public static final int N_CHANNELS = BASE + 0x448;

  // Fields of CTRL.
  public static final int EN = 1;
  public static final int DATA_SIZE_SHIFT = 2;
  public static final int INCR_READ = 1 << 4;
  public static final int INCR_WRITE = 1 << 5;
  public static final int CHAIN_TO_SHIFT = 11;
  public static final int CHAIN_TO = 15 << CHAIN_TO_SHIFT;
  public static final int TREQ_SEL_SHIFT = 15;
  public static final int TREQ_SEL = 63 << TREQ_SEL_SHIFT;
  public static final int IRQ_QUIET = 1 << 21;
  public static final int BSWAP = 1 << 22;
  public static final int BUSY = 1 << 24;
  public static final int AHB_ERROR = 1 << 31;

  // Values of TREQ_SEL (H61).
  public static final int TREQ_UNPACED = 63;

  private Datasheet() {}

  /** Returns the address of a channel's register, given its offset. */
  public static int address(int channel, int offset) {
    return BASE + channel * CHANNEL_STRIDE + offset;
  }
}
