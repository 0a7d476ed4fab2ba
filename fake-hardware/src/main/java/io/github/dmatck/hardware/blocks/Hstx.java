package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.ChipObserver.Loss;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.FrameFifo;
import io.github.dmatck.hardware.sim.Ticks;

/** The RP2350's HSTX, as a FIFO that drains at the pace of its settings. It drives no pin. */
public final class Hstx extends PlainRegisters {
  /** Where STAT is, with the FIFO after it. */
  public static final int FIFO_BASE = 0x5060_0000;

  private static final int CSR = 0x00;
  private static final int EXPAND_SHIFT = 0x24;
  private static final int ENABLED = 1;
  private static final int EXPANDS = 2;

  // In a command.
  private static final int REPEATS = 1 << 12;
  private static final int ENCODES = 1 << 13;
  private static final int NOP = 0xF;

  private static final int DEPTH = 8;

  private final Ticks ticks;
  private final DreqLines dreqs;
  private final int dreq;
  private final Clock.Alarm wakeUp;
  private final FrameFifo words = new FrameFifo();
  private boolean hasOverflowed;
  private boolean hasRunDry;

  /** The count of clk_hstx at which it takes its next word. */
  private double next;

  // The command at work, and the outputs that it has left.
  private int command;
  private int outputsLeft;

  /** Makes the block. */
  public Hstx(Clock clock, ClockTree clocks, DreqLines dreqs) {
    super(0x2C, CSR, 0x1005_0600, EXPAND_SHIFT, 0x0100_0100);
    this.dreqs = dreqs;
    ticks = clocks.ownTicks();
    dreq = dreqs.number("HSTX");
    wakeUp = clock.newAlarm(this::run);
    ticks.onChange(this::run);
    dreqs.connect(
        dreq,
        FIFO_BASE + 4,
        () -> DEPTH - words.size(),
        () ->
            (get(CSR) & ENABLED) != 0 && ticks.period() != 0
                ? Outlook.COMING
                : Outlook.off("HSTX or its clock is off"));
  }

  @Override
  public int read(int address) {
    if (address < FIFO_BASE) {
      return super.read(address);
    }
    return offsetOf(address) != 0
        ? 0
        : words.size()
            | (words.size() / DEPTH) << 8
            | (words.isEmpty() ? 1 << 9 : 0)
            | (hasOverflowed ? 1 << 10 : 0);
  }

  @Override
  public void write(int address, int value) {
    if (address < FIFO_BASE) {
      super.write(address, value);
      outputsLeft = (get(CSR) & ENABLED) == 0 ? 0 : outputsLeft;
    } else if (offsetOf(address) == 0) {
      hasOverflowed &= (value & 1 << 10) == 0;
    } else if (words.size() == DEPTH) {
      hasOverflowed = true;
      dreqs.refused(dreq, Loss.WROTE_FULL);
    } else {
      words.add(value);
    }
    run();
  }

  @Override
  public void setHeldInReset(boolean held) {
    super.setHeldInReset(held);
    words.clear();
    outputsLeft = 0;
  }

  private void run() {
    if ((get(CSR) & ENABLED) == 0 || words.isEmpty()) {
      hasRunDry = true;
      return;
    }
    next = hasRunDry ? Math.max(next, ticks.count()) : next;
    hasRunDry = false;
    if (ticks.count() >= next) {
      next += ticksOf(words.remove());
      dreqs.pulse(dreq);
    }
    wakeUp.ringBy(ticks.cycleAt(Math.max(next, Math.nextUp(ticks.count()))));
  }

  private int ticksOf(int word) {
    int ticksPerOutput = count(get(CSR) >> 16);
    if ((get(CSR) & EXPANDS) == 0) {
      return ticksPerOutput;
    } else if (outputsLeft == 0) {
      command = word;
      // A length of 0 has no end.
      outputsLeft =
          (word >> 12 & 15) == NOP ? 0 : (word & 0xFFF) == 0 ? Integer.MAX_VALUE : word & 0xFFF;
      return ticksPerOutput > 1 ? 0 : 1;
    }
    int perWord = count(get(EXPAND_SHIFT) >> ((command & ENCODES) == 0 ? 8 : 24));
    int outputs = Math.min(outputsLeft, (command & REPEATS) == 0 ? perWord : 1 << 24);
    outputsLeft -= outputs;
    return outputs * ticksPerOutput;
  }

  /** Decodes five bits in which 0 stands for 32. */
  private static int count(int field) {
    return ((field - 1) & 31) + 1;
  }
}
