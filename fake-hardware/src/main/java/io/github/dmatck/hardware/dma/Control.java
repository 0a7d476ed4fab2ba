package io.github.dmatck.hardware.dma;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
  // The RP2350's, which it shows next to the bits that they change (M6).
  static final int INCR_READ_REV = 1 << 25;
  static final int INCR_WRITE_REV = 1 << 26;

  static final int WRITE_ERROR = 1 << 29;
  static final int READ_ERROR = 1 << 30;
  static final int AHB_ERROR = 1 << 31;

  /** The flags that are at the top of the register on every chip. */
  static final int ERRORS = WRITE_ERROR | READ_ERROR | AHB_ERROR;

  private Control() {}

  /** Returns how many transfers' worth a side's address moves by: -1 to 2. */
  static int stride(int control, boolean writes) {
    boolean increments = (control & (writes ? INCR_WRITE : INCR_READ)) != 0;
    boolean reverses = (control & (writes ? INCR_WRITE_REV : INCR_READ_REV)) != 0;
    return increments ? (reverses ? -1 : 1) : reverses ? 2 : 0;
  }

  private static String describeStep(String side, int stride) {
    return stride == 0 ? "" : side + (stride == 1 ? "++" : stride == 2 ? "+=2" : "--");
  }

  /** Puts the settings in words, leaving out those that are off. */
  static String describe(int control, int channel, IntFunction<String> requests) {
    int chain = (control & CHAIN_TO) >> CHAIN_TO_SHIFT;
    int ring = 1 << ((control & RING_SIZE) >> RING_SIZE_SHIFT);
    return Stream.of(
            (control & EN) == 0 ? "off" : "",
            (8 << ((control & DATA_SIZE) >> DATA_SIZE_SHIFT)) + "-bit",
            describeStep("read", stride(control, false)),
            describeStep("write", stride(control, true)),
            requests.apply((control & TREQ_SEL) >> TREQ_SEL_SHIFT),
            ring == 1 ? "" : ((control & RING_SEL) == 0 ? "read" : "write") + "-ring=" + ring,
            chain == channel ? "" : "chain=" + chain,
            (control & HIGH_PRIORITY) == 0 ? "" : "high",
            (control & IRQ_QUIET) == 0 ? "" : "quiet",
            (control & BSWAP) == 0 ? "" : "bswap",
            (control & SNIFF_EN) == 0 ? "" : "sniff")
        .filter(word -> !word.isEmpty())
        .collect(Collectors.joining(" "));
  }
}
