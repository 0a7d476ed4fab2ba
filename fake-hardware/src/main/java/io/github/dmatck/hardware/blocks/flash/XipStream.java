package io.github.dmatck.hardware.blocks.flash;

import io.github.dmatck.hardware.blocks.PlainRegisters;
import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.ChipObserver.Loss;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Fabric;
import io.github.dmatck.hardware.sim.FrameFifo;
import io.github.dmatck.hardware.sim.MemoryMap;

/** The XIP block, which streams words from flash to a FIFO. Its cache caches nothing. */
public final class XipStream extends PlainRegisters {

  private static final int CTRL = 0x00;
  private static final int STAT = 0x08;
  private static final int STREAM_ADDR = 0x14;
  private static final int STREAM_CTR = 0x18;
  private static final int STREAM_FIFO = 0x1C;
  private static final int DEPTH = 2;

  /** A word at a random address, four bits wide and at half the system clock. */
  private static final int CYCLES_PER_WORD = 48;

  private final int aux;
  private final Fabric fabric;
  private final Clock clock;
  private final DreqLines dreqs;
  private final int dreq;
  private final Clock.Alarm wakeUp;
  private final FrameFifo words = new FrameFifo();

  /** Makes the block, whose FIFO has a second address on the fast bus. */
  public XipStream(int aux, Fabric fabric, Clock clock, DreqLines dreqs) {
    super(STREAM_FIFO + 4, CTRL, 3);
    this.aux = aux;
    this.fabric = fabric;
    this.clock = clock;
    this.dreqs = dreqs;
    dreq = dreqs.number("XIP_STREAM");
    wakeUp = clock.newAlarm(this::fetch);
    dreqs.connect(dreq, aux, words::size, this::outlook);
  }

  /** The two registers in between count the cache's hits and accesses. */
  @Override
  public Presence presenceAt(int address) {
    return offsetOf(address) > STAT && offsetOf(address) < STREAM_ADDR
        ? Presence.UNMODELLED
        : super.presenceAt(address);
  }

  @Override
  public int read(int address) {
    return load(address == aux ? STREAM_FIFO : offsetOf(address));
  }

  @Override
  public boolean isStill(int address) {
    return address != aux && offsetOf(address) != STREAM_FIFO;
  }

  @Override
  protected int load(int offset) {
    if (offset == STREAM_FIFO && !words.isEmpty()) {
      wakeUp.ringBy(clock.now() + CYCLES_PER_WORD);
      return words.remove();
    }
    if (offset == STREAM_FIFO) {
      dreqs.refused(dreq, Loss.READ_EMPTY);
    }
    return offset == STAT ? 1 | (words.isEmpty() ? 2 : words.size() == DEPTH ? 4 : 0) : get(offset);
  }

  @Override
  protected void store(int offset, int value, int bits) {
    if (offset == CTRL) {
      fabric.setCacheOn((value & 1) != 0);
    }
    // A flush is over at once.
    set(offset, offset == CTRL || offset >= STREAM_ADDR ? value : 0);
    wakeUp.ringBy(clock.now() + CYCLES_PER_WORD);
  }

  private Outlook outlook() {
    return get(STREAM_CTR) != 0 ? Outlook.COMING : Outlook.dry("STREAM_CTR is 0");
  }

  private void fetch() {
    if (get(STREAM_CTR) != 0 && words.size() < DEPTH) {
      int address = get(STREAM_ADDR) & ~3;
      words.add(fabric.read(MemoryMap.FLASH_BASE | (address & MemoryMap.FLASH_SIZE - 1), 4));
      set(STREAM_ADDR, address + 4);
      set(STREAM_CTR, get(STREAM_CTR) - 1);
      dreqs.pulse(dreq);
      wakeUp.ringBy(clock.now() + CYCLES_PER_WORD);
    }
  }
}
