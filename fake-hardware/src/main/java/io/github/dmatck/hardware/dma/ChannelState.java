package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.Control.CHAIN_TO;
import static io.github.dmatck.hardware.dma.Control.CHAIN_TO_SHIFT;
import static io.github.dmatck.hardware.dma.Control.DATA_SIZE;
import static io.github.dmatck.hardware.dma.Control.DATA_SIZE_SHIFT;
import static io.github.dmatck.hardware.dma.Control.EN;
import static io.github.dmatck.hardware.dma.Control.RING_SEL;
import static io.github.dmatck.hardware.dma.Control.RING_SIZE;
import static io.github.dmatck.hardware.dma.Control.RING_SIZE_SHIFT;
import static io.github.dmatck.hardware.dma.Control.TREQ_SEL;
import static io.github.dmatck.hardware.dma.Control.TREQ_SEL_SHIFT;
import static io.github.dmatck.hardware.dma.DmaLayout.UNPACED;

import io.github.dmatck.hardware.sim.ChipObserver.Ending;
import io.github.dmatck.hardware.sim.MemoryMap;

/** One channel's state. Counts are unsigned. */
public final class ChannelState {
  // The RP2350's modes, in the top of TRANS_COUNT.
  private static final int MODE_SHIFT = 28;
  private static final int TRIGGERS_ITSELF = 1;
  private static final int ENDLESS = 15;

  final int index;
  final int bit;
  private final DmaLayout layout;

  /** The mode and the length of the present or the last sequence. */
  private int mode;

  private int length;

  /** The writable fields of CTRL. */
  int control;

  /** READ_ERROR and WRITE_ERROR, as CTRL shows them. */
  int errors;

  /** The addresses of the next transfer to be issued. */
  int readAddress;

  int writeAddress;
  int reload;

  /** The live TRANS_COUNT: transfers whose write has yet to land. */
  int count;

  int toIssue;
  int inFlight;
  int credits;

  /** The line whose FIFO has overrun since the last sequence, or -1 (H39). */
  int overranOn = -1;

  boolean busy;

  /** How many sequences have begun since the last reset. */
  int triggers;

  /** The cycle from which a triggered channel may issue. */
  long startsAt;

  /** How the present sequence will end once nothing is left to issue or in flight. */
  Ending ending = Ending.COMPLETED;

  /** The error flag that a sequence ending in a bus error will set. */
  int pendingError;

  /** Whether the present sequence has fired its chain ahead of its last write. */
  boolean chainedEarly;

  /** Whether the present sequence has run out while paused, and ends once EN is set (H26). */
  boolean endsOnResume;

  ChannelState(DmaLayout layout, int index) {
    this.layout = layout;
    this.index = index;
    this.bit = 1 << index;
  }

  void reset() {
    control = 0;
    mode = 0;
    errors = 0;
    readAddress = 0;
    writeAddress = 0;
    reload = 0;
    count = 0;
    toIssue = 0;
    inFlight = 0;
    credits = 0;
    overranOn = -1;
    busy = false;
    endsOnResume = false;
    triggers = 0;
  }

  /** Returns the transfers that the next sequence is set to have. */
  int nextLength() {
    return layout.hasModes() ? reload & ((1 << MODE_SHIFT) - 1) : reload;
  }

  /** Loads the count. An endless one counts down unseen, from more than any run gets through. */
  void beginSequence() {
    mode = layout.hasModes() ? reload >>> MODE_SHIFT : 0;
    length = nextLength();
    count = mode == ENDLESS && length != 0 ? -1 : length;
    toIssue = count;
  }

  /** Returns the layout of its DMA. */
  public DmaLayout layout() {
    return layout;
  }

  /** Tells whether it starts again whenever it completes. */
  public boolean triggersItself() {
    return mode == TRIGGERS_ITSELF;
  }

  /** Tells whether its count never falls. */
  public boolean isEndless() {
    return mode == ENDLESS;
  }

  /** Tells whether the top of its count has a value that means nothing. */
  public boolean hasReservedMode() {
    return mode > TRIGGERS_ITSELF && mode < ENDLESS;
  }

  boolean has(int controlBits) {
    return (control & controlBits) != 0;
  }

  /** Returns the bytes in one transfer. */
  public int size() {
    return Math.min(4, 1 << dataSize());
  }

  int dataSize() {
    return (control & DATA_SIZE) >> DATA_SIZE_SHIFT;
  }

  /** Returns the channel that it triggers as it ends, or itself for none. */
  public int chainTo() {
    return (control & CHAIN_TO) >> CHAIN_TO_SHIFT;
  }

  /** Returns what paces it, as a value of TREQ_SEL. */
  public int request() {
    return (control & TREQ_SEL) >> TREQ_SEL_SHIFT;
  }

  /** Returns the address that the CPU would find on one side. It can read low: E12 (H53). */
  public int address(boolean writes) {
    int next = writes ? writeAddress : readAddress;
    return layout.hasFirstErrata()
        ? next - inFlight * size()
        : next(next, -inFlight * step(writes), ringMask(writes));
  }

  /** Returns the bytes from one access of a side to the next: -1 to 2 times the {@link #size}. */
  public int step(boolean writes) {
    return Control.stride(control, writes) * size();
  }

  /** Returns the bits of a side's address that change: all, unless it is a ring (H31). */
  public int ringMask(boolean writes) {
    boolean isRing = has(RING_SIZE) && has(RING_SEL) == writes;
    return isRing ? (1 << ((control & RING_SIZE) >> RING_SIZE_SHIFT)) - 1 : -1;
  }

  /** Returns the transfers whose write has yet to land. */
  public int count() {
    return count;
  }

  /** Returns how many of its transfers were issued and have not landed. */
  public int inFlight() {
    return inFlight;
  }

  /** Returns how many more transfers its peripheral has asked for. */
  public int credits() {
    return Math.min(credits, DreqLines.MAX_CREDITS);
  }

  /** Returns how many triggers it has accepted since the last reset. */
  public int triggers() {
    return triggers;
  }

  /** Tells whether EN is set. A busy channel without it is paused. */
  public boolean isEnabled() {
    return has(EN);
  }

  /** Tells whether its end raises no flag. */
  public boolean isQuiet() {
    return has(Control.IRQ_QUIET);
  }

  /** Tells whether the sniffer may see its data. */
  public boolean isSniffed() {
    return has(Control.SNIFF_EN);
  }

  /** Tells whether DATA_SIZE has the value that means nothing. */
  public boolean hasReservedSize() {
    return (control & DATA_SIZE) == DATA_SIZE;
  }

  /** Tells whether it shows a bus error. */
  public boolean hasError() {
    return errors != 0;
  }

  /** Returns what one of its registers shows. */
  int show(RegisterKind kind) {
    return switch (kind) {
      case READ, WRITE -> address(kind == RegisterKind.WRITE);
      case COUNT ->
          !layout.hasModes()
              ? count
              : (reload & -1 << MODE_SHIFT) | (isEndless() && count != 0 ? length : count);
      case CREDITS -> credits();
      case RELOAD -> reload;
      default ->
          control | (busy ? Control.BUSY : 0) | errors | (hasError() ? Control.AHB_ERROR : 0);
    };
  }

  boolean isPaced() {
    return request() != UNPACED;
  }

  boolean copiesMemory() {
    return !isPaced()
        && Integer.compareUnsigned(readAddress, MemoryMap.APB_BASE) < 0
        && writeAddress >>> 28 == MemoryMap.SRAM_BASE >>> 28;
  }

  /** H20 and H21. */
  boolean isReady() {
    return !busy && has(EN);
  }

  boolean wantsToIssue() {
    return toIssue != 0 && has(EN) && (credits > 0 || !isPaced());
  }

  boolean hasRunOut() {
    return busy && toIssue == 0 && inFlight == 0;
  }

  /** Steps both addresses past one transfer (H30, H31). */
  void stepAddresses(int size) {
    readAddress = next(readAddress, Control.stride(control, false) * size, ringMask(false));
    writeAddress = next(writeAddress, Control.stride(control, true) * size, ringMask(true));
  }

  private static int next(int address, int size, int mask) {
    return (address & ~mask) | ((address + size) & mask);
  }
}
