package io.github.dmatck.hardware.dma;

import io.github.dmatck.hardware.bus.AtomicAlias;
import io.github.dmatck.hardware.bus.ChipObserver.Part;
import io.github.dmatck.hardware.bus.MemoryMap;
import java.util.List;

/** The addresses, fields and names of the DMA's registers (H15, H16, H18). */
public final class DmaRegisters {
  public static final int BASE = MemoryMap.DMA_BASE;
  public static final int CHANNELS = 12;
  public static final int CHANNEL_STRIDE = 0x40;

  // Offsets within a channel: see address(channel, offset).
  public static final int READ_ADDR = 0x00;
  public static final int WRITE_ADDR = 0x04;
  public static final int TRANS_COUNT = 0x08;
  public static final int CTRL_TRIG = 0x0C;
  public static final int AL1_CTRL = 0x10;
  public static final int AL1_TRANS_COUNT_TRIG = 0x1C;
  public static final int AL2_CTRL = 0x20;
  public static final int AL2_WRITE_ADDR_TRIG = 0x2C;
  public static final int AL3_CTRL = 0x30;
  public static final int AL3_TRANS_COUNT = 0x38;
  public static final int AL3_READ_ADDR_TRIG = 0x3C;
  public static final int DBG_CTDREQ = 0x800;
  public static final int DBG_TCR = 0x804;

  // Addresses of the shared registers.
  public static final int INTR = BASE + 0x400;
  public static final int INTE0 = BASE + 0x404;
  public static final int INTF0 = BASE + 0x408;
  public static final int INTS0 = BASE + 0x40C;
  public static final int INTR1 = BASE + 0x410;
  public static final int INTE1 = BASE + 0x414;
  public static final int INTF1 = BASE + 0x418;
  public static final int INTS1 = BASE + 0x41C;
  public static final int TIMER0 = BASE + 0x420;
  public static final int TIMER1 = BASE + 0x424;
  public static final int TIMER2 = BASE + 0x428;
  public static final int TIMER3 = BASE + 0x42C;
  public static final int MULTI_CHAN_TRIGGER = BASE + 0x430;
  public static final int SNIFF_CTRL = BASE + 0x434;
  public static final int SNIFF_DATA = BASE + 0x438;
  public static final int FIFO_LEVELS = BASE + 0x440;
  public static final int CHAN_ABORT = BASE + 0x444;
  public static final int N_CHANNELS = BASE + 0x448;

  // Fields of CTRL.
  public static final int EN = 1;
  public static final int HIGH_PRIORITY = 1 << 1;
  public static final int DATA_SIZE_SHIFT = 2;
  public static final int DATA_SIZE = 3 << DATA_SIZE_SHIFT;
  public static final int INCR_READ = 1 << 4;
  public static final int INCR_WRITE = 1 << 5;
  public static final int RING_SIZE_SHIFT = 6;
  public static final int RING_SIZE = 15 << RING_SIZE_SHIFT;
  public static final int RING_SEL = 1 << 10;
  public static final int CHAIN_TO_SHIFT = 11;
  public static final int CHAIN_TO = 15 << CHAIN_TO_SHIFT;
  public static final int TREQ_SEL_SHIFT = 15;
  public static final int TREQ_SEL = 63 << TREQ_SEL_SHIFT;
  public static final int IRQ_QUIET = 1 << 21;
  public static final int BSWAP = 1 << 22;
  public static final int SNIFF_EN = 1 << 23;
  public static final int BUSY = 1 << 24;
  public static final int WRITE_ERROR = 1 << 29;
  public static final int READ_ERROR = 1 << 30;
  public static final int AHB_ERROR = 1 << 31;

  // Values of TREQ_SEL (H61).
  public static final int TREQ_FIRST_UNASSIGNED = 40;
  public static final int TREQ_TIMER0 = 59;
  public static final int TREQ_UNPACED = 63;

  /** The four registers in their four orders; each row ends in a trigger (H15). */
  private static final Part[] LAYOUT = {
    Part.READ, Part.WRITE, Part.COUNT, Part.CONTROL,
    Part.CONTROL, Part.READ, Part.WRITE, Part.COUNT,
    Part.CONTROL, Part.COUNT, Part.READ, Part.WRITE,
    Part.CONTROL, Part.WRITE, Part.COUNT, Part.READ,
  };

  private static final List<String> CHANNEL_NAMES =
      names(
          """
          READ_ADDR WRITE_ADDR      TRANS_COUNT     CTRL_TRIG
          AL1_CTRL  AL1_READ_ADDR   AL1_WRITE_ADDR  AL1_TRANS_COUNT_TRIG
          AL2_CTRL  AL2_TRANS_COUNT AL2_READ_ADDR   AL2_WRITE_ADDR_TRIG
          AL3_CTRL  AL3_WRITE_ADDR  AL3_TRANS_COUNT AL3_READ_ADDR_TRIG
          """);
  private static final List<String> SHARED_NAMES =
      names(
          """
          INTR               INTE0      INTF0      INTS0
          INTR1              INTE1      INTF1      INTS1
          TIMER0             TIMER1     TIMER2     TIMER3
          MULTI_CHAN_TRIGGER SNIFF_CTRL SNIFF_DATA DMA+0x43C
          FIFO_LEVELS        CHAN_ABORT N_CHANNELS
          """);

  private DmaRegisters() {}

  /** Returns the address of a channel's register, given its offset. */
  public static int address(int channel, int offset) {
    return BASE + channel * CHANNEL_STRIDE + offset;
  }

  /** Tells whether an address lies in the DMA block, aliases included. */
  public static boolean contains(int address) {
    return (address & -MemoryMap.BLOCK_SIZE) == BASE;
  }

  /** Returns the channel that a register belongs to, or -1 if it is shared or not the DMA's. */
  public static int channelOf(int address) {
    int slot = contains(address) ? slotOf(address) : -1;
    return slot < CHANNELS ? slot : -1;
  }

  /** Returns what a channel's register shows. Its two debug registers are counts. */
  public static Part partAt(int address) {
    return (address & DBG_CTDREQ) != 0 ? Part.COUNT : LAYOUT[address >> 2 & 15];
  }

  /** Tells whether a register shows the channels' interrupt flags. */
  public static boolean showsFlags(int address) {
    int register = AtomicAlias.strip(address);
    return register == INTR || register == INTR1 || register == INTS0 || register == INTS1;
  }

  /** Returns a register's name, such as "CH3_CTRL_TRIG (set)"; for other addresses, their hex. */
  public static String name(int address) {
    if (!contains(address)) {
      return String.format("0x%08X", address);
    }
    return plainName(AtomicAlias.strip(address)) + AtomicAlias.suffix(address);
  }

  /** Returns the channel slot of a DMA address, of which there are 16, or -1. */
  static int slotOf(int address) {
    int offset = offsetInChannel(address);
    boolean perChannel = offset < CHANNEL_STRIDE || offset == DBG_CTDREQ || offset == DBG_TCR;
    return perChannel ? (address / CHANNEL_STRIDE) & 15 : -1;
  }

  /** Drops the alias and the channel's number from an address. */
  static int offsetInChannel(int address) {
    return address & 0xC3C;
  }

  private static String plainName(int address) {
    int channel = channelOf(address);
    if (channel >= 0) {
      return "CH" + channel + "_" + channelRegisterName(offsetInChannel(address));
    }
    if (address >= INTR && address <= N_CHANNELS) {
      return SHARED_NAMES.get((address - INTR) / 4);
    }
    return String.format("DMA+0x%03X", address - BASE);
  }

  private static String channelRegisterName(int offset) {
    return switch (offset) {
      case DBG_CTDREQ -> "DBG_CTDREQ";
      case DBG_TCR -> "DBG_TCR";
      default -> CHANNEL_NAMES.get(offset / 4);
    };
  }

  private static List<String> names(String table) {
    return List.of(table.strip().split("\\s+", -1));
  }
}
