package io.github.dmatck.hardware.dma;

import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.Revision;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * How one chip lays out its DMA (H15, H16, H18, H61, M1 to M4).
 *
 * @param lines how many interrupt lines it has, from {@code firstIrq} on
 * @param requests the name of each peripheral's request, by its value in TREQ_SEL
 * @param registers one for each word of the block
 */
public record DmaLayout(
    Revision revision,
    int base,
    int channels,
    int lines,
    int firstIrq,
    List<String> requests,
    List<DmaRegister> registers) {

  /** The value of TREQ_SEL that lets a channel run at full speed. */
  public static final int UNPACED = 63;

  static final int FIRST_TIMER = 59;
  static final int TIMERS = UNPACED - FIRST_TIMER;

  /** The bits from RING_SIZE to BUSY, which an RP2350 shows two places higher. */
  private static final int MOVED_FIELDS = 2 * Control.BUSY - (1 << Control.RING_SIZE_SHIFT);

  private static final int WORDS = 0x400;
  private static final int CHANNEL_WORDS = 16;

  /** The four registers of a channel in their four orders. Each row ends in a trigger. */
  private static final RegisterKind[] ALIASES = {
    RegisterKind.READ, RegisterKind.WRITE, RegisterKind.COUNT, RegisterKind.CONTROL,
    RegisterKind.CONTROL, RegisterKind.READ, RegisterKind.WRITE, RegisterKind.COUNT,
    RegisterKind.CONTROL, RegisterKind.COUNT, RegisterKind.READ, RegisterKind.WRITE,
    RegisterKind.CONTROL, RegisterKind.WRITE, RegisterKind.COUNT, RegisterKind.READ,
  };

  /** Lays the registers out: the channels', then each line's, then the shared ones. */
  public DmaLayout(
      Revision revision, int base, int channels, int lines, int firstIrq, List<String> requests) {
    this(revision, base, channels, lines, firstIrq, requests, layOut(channels, lines));
  }

  /** Tells whether a register shows the channels' interrupt flags. */
  public boolean showsFlags(int address) {
    RegisterKind kind = contains(address) ? within(address).kind() : RegisterKind.UNUSED;
    return kind == RegisterKind.FLAGS || kind == RegisterKind.STATUS;
  }

  /** Tells whether one of its registers holds a channel's source or destination. */
  public boolean holdsAddress(int address) {
    return within(address).kind() == RegisterKind.READ
        || within(address).kind() == RegisterKind.WRITE;
  }

  /** Tells whether an address lies in the block, aliases included. */
  public boolean contains(int address) {
    return (address & -MemoryMap.BLOCK_SIZE) == base;
  }

  /** Tells whether a register is one of a channel's own. */
  public boolean isOfChannel(int address, int channel) {
    return contains(address) && within(address).channels() == 1 << channel;
  }

  /** Returns a bit for each of its IRQs. */
  public int irqs() {
    return ((1 << lines) - 1) << firstIrq;
  }

  /** Tells whether the top four bits of TRANS_COUNT are a mode (M5). */
  public boolean hasModes() {
    return revision == Revision.RP2350;
  }

  /** Tells whether it has errata RP2040-E12 and E13. If not, it has RP2350-E5 and E8 (M7 to M9). */
  public boolean hasFirstErrata() {
    return revision == Revision.RP2040;
  }

  private DmaRegister within(int address) {
    return registers.get(address >> 2 & WORDS - 1);
  }

  /** Returns the name of one of its registers, such as "CH3_CTRL_TRIG (set)". */
  public String registerName(int address) {
    return within(address).name() + AtomicAlias.suffix(address);
  }

  /** Turns CTRL as the engine holds it into CTRL as the chip shows it. */
  int spread(int control) {
    if (revision == Revision.RP2040) {
      return control;
    }
    return (control & (Control.ERRORS | 0x1F))
        | (control & Control.INCR_READ_REV) >> 20
        | (control & Control.INCR_WRITE) << 1
        | (control & Control.INCR_WRITE_REV) >> 19
        | (control & MOVED_FIELDS) << 2;
  }

  /** Undoes {@link #spread}. */
  int gather(int shown) {
    if (revision == Revision.RP2040) {
      return shown & ~(Control.INCR_READ_REV | Control.INCR_WRITE_REV);
    }
    return (shown & (Control.ERRORS | 0x1F))
        | (shown << 20 & Control.INCR_READ_REV)
        | (shown >> 1 & Control.INCR_WRITE)
        | (shown << 19 & Control.INCR_WRITE_REV)
        | (shown >> 2 & MOVED_FIELDS);
  }

  private static List<DmaRegister> layOut(int channels, int lines) {
    List<DmaRegister> all = new ArrayList<>();
    for (int word = 0; word < WORDS; word++) {
      all.add(unused(word));
    }
    for (int n = 0; n < channels; n++) {
      for (int i = 0; i < ALIASES.length; i++) {
        boolean triggers = i % 4 == 3;
        String alias = i < 4 ? "_" : "_AL" + i / 4 + "_";
        String name = "CH" + n + alias + ALIASES[i].label() + (triggers ? "_TRIG" : "");
        all.set(CHANNEL_WORDS * n + i, new DmaRegister(name, ALIASES[i], n, triggers));
      }
      put(
          all,
          0x200 + CHANNEL_WORDS * n,
          "CH" + n + "_%s",
          n,
          RegisterKind.CREDITS,
          RegisterKind.RELOAD);
    }
    for (int n = 0; n < lines; n++) {
      put(all, 0x100 + 4 * n, n == 0 ? "%s" : "%s" + n, n, RegisterKind.FLAGS);
      put(
          all,
          0x101 + 4 * n,
          "%s" + n,
          n,
          RegisterKind.MASK,
          RegisterKind.FORCE,
          RegisterKind.STATUS);
    }
    int shared = 0x100 + 4 * lines;
    IntStream.range(0, TIMERS).forEach(n -> put(all, shared + n, "%s" + n, n, RegisterKind.TIMER));
    put(
        all,
        shared + 4,
        "%s",
        0,
        RegisterKind.TRIGGER,
        RegisterKind.SNIFF_CONTROL,
        RegisterKind.SNIFF_DATA);
    put(
        all,
        shared + 8,
        "%s",
        0,
        RegisterKind.FIFO_LEVELS,
        RegisterKind.ABORT,
        RegisterKind.CHANNELS);
    return List.copyOf(all);
  }

  private static DmaRegister unused(int word) {
    String offset = Integer.toHexString(0x1000 + 4 * word).substring(1).toUpperCase(Locale.ROOT);
    return new DmaRegister("DMA+0x" + offset, RegisterKind.UNUSED, 0, false);
  }

  private static void put(
      List<DmaRegister> all, int word, String name, int index, RegisterKind... kinds) {
    for (int i = 0; i < kinds.length; i++) {
      all.set(
          word + i, new DmaRegister(name.replace("%s", kinds[i].label()), kinds[i], index, false));
    }
  }
}
