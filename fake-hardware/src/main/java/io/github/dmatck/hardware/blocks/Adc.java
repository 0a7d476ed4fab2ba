package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.ChipObserver.Loss;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.FrameFifo;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.Ticks;

/** The ADC and its FIFO. A pin reads as near one rail, or as half way if it floats. */
public final class Adc extends PlainRegisters {
  private static final int CS = 0x00;
  private static final int RESULT = 0x04;
  private static final int FCS = 0x08;
  private static final int FIFO = 0x0C;
  private static final int DIV = 0x10;
  private static final int INTR = 0x14;
  private static final int INTE = 0x18;
  private static final int INTF = 0x1C;
  private static final int INTS = 0x20;

  private static final int EN = 1;
  private static final int START_ONCE = 1 << 2;
  private static final int START_MANY = 1 << 3;
  private static final int READY = 1 << 8;
  private static final int AINSEL = 12;
  private static final int SHIFT = 1 << 1;
  private static final int DREQ_EN = 1 << 3;
  private static final int UNDER = 1 << 10;
  private static final int OVER = 1 << 11;

  private static final int DEPTH = 8;

  // Where the inputs begin in each package. The thermometer follows the last.
  private static final int FIRST_OF_FOUR = 26;
  private static final int FIRST_OF_EIGHT = 40;

  private static final int TICKS_PER_SAMPLE = 96;
  private static final int ROOM_TEMPERATURE = 876;

  private final Ticks ticks;
  private final Pins pins;
  private final DreqLines dreqs;
  private final int dreq;
  private final IrqLines irqs;
  private final int irq;
  private final Clock.Alarm wakeUp;
  private final FrameFifo samples = new FrameFifo();

  /** Whether a conversion is under way or, with a divider, is to come. */
  private boolean converting;

  /** The count of clk_adc at which that conversion begins. */
  private double start;

  /** Makes the block. */
  public Adc(
      int base, Clock clock, ClockTree clocks, Pins pins, DreqLines dreqs, IrqLines irqs, int irq) {
    super(INTS + 4);
    ticks = clocks.adcTicks();
    this.pins = pins;
    this.dreqs = dreqs;
    this.irqs = irqs;
    this.irq = irq;
    dreq = dreqs.number("ADC");
    wakeUp = clock.newAlarm(this::run);
    ticks.onChange(this::run);
    dreqs.connect(dreq, base + FIFO, this::offered, this::outlook);
  }

  @Override
  public boolean isStill(int address) {
    return offsetOf(address) != FIFO;
  }

  @Override
  public boolean showsOutside(int address) {
    return offsetOf(address) == FIFO || offsetOf(address) == RESULT;
  }

  @Override
  public void setHeldInReset(boolean held) {
    super.setHeldInReset(held);
    samples.clear();
    converting = false;
    update();
  }

  @Override
  protected int load(int offset) {
    int level = samples.size();
    if (offset == CS && isBetweenConversions()) {
      // A loop that waits for READY to fall must be woken.
      wakeUp.ringBy(ticks.cycleAt(start));
    }
    return switch (offset) {
      case CS -> get(CS) | (has(CS, EN) && (!converting || isBetweenConversions()) ? READY : 0);
      case FCS -> get(FCS) | level << 16 | (level == 0 ? 1 << 8 : level == DEPTH ? 1 << 9 : 0);
      case FIFO -> pop();
      case INTR -> level >= threshold() ? 1 : 0;
      case INTS -> (load(INTR) & get(INTE)) | get(INTF);
      default -> get(offset);
    };
  }

  @Override
  protected void store(int offset, int value, int bits) {
    if (offset == FCS) {
      int before = offered();
      set(FCS, (value & 0x0F00_000F) | (get(FCS) & (UNDER | OVER) & ~bits));
      if (offered() != before) {
        dreqs.levelChanged(dreq);
      }
    } else if (offset == CS) {
      set(CS, value & (hasEightInputs() ? 0x1FF_F00B : 0x1F_700B));
      if (isBetweenConversions() && ((value & START_ONCE) != 0 || !runsFreely())) {
        converting = false;
      }
      if (!converting && has(CS, EN) && (value & (START_ONCE | START_MANY)) != 0) {
        converting = true;
        start = ticks.count();
      }
    } else if (offset != RESULT) {
      set(offset, value);
    }
    update();
  }

  private void run() {
    if (converting && ticks.count() >= start + TICKS_PER_SAMPLE) {
      convert();
      converting = runsFreely();
      start += Math.max(TICKS_PER_SAMPLE, 1 + get(DIV) / 256.0);
    }
    update();
  }

  private boolean hasEightInputs() {
    return pins.count() > FIRST_OF_EIGHT;
  }

  private boolean runsFreely() {
    return has(CS, EN) && has(CS, START_MANY);
  }

  private boolean isBetweenConversions() {
    return converting && ticks.count() < start;
  }

  private void convert() {
    int input = get(CS) >> AINSEL & 15;
    // Only the pad that the program has set up tells which package it is for.
    boolean isLarger = hasEightInputs() && input < 8 && !pins.isIsolated(FIRST_OF_EIGHT + input);
    long pin = 1L << ((isLarger ? FIRST_OF_EIGHT : FIRST_OF_FOUR) + input);
    int voltage = (pins.floating() & pin) != 0 ? 0x800 : (pins.pads() & pin) != 0 ? 0xFF0 : 0x010;
    set(RESULT, input >= 4 && !isLarger ? ROOM_TEMPERATURE : voltage);
    int rotation = get(CS) >> 16 & 0x1FF;
    if (rotation != 0) {
      int later = rotation & -2 << input;
      int next = Integer.numberOfTrailingZeros(later == 0 ? rotation : later);
      set(CS, (get(CS) & ~(15 << AINSEL)) | next << AINSEL);
    }
    if (has(FCS, EN) && samples.size() == DEPTH) {
      set(FCS, get(FCS) | OVER);
      dreqs.overflowed(dreq);
    } else if (has(FCS, EN)) {
      samples.add(get(RESULT) >> (has(FCS, SHIFT) ? 4 : 0));
      if (offered() > 0) {
        dreqs.pulse(dreq);
      }
    }
  }

  private int pop() {
    if (samples.isEmpty()) {
      set(FCS, get(FCS) | UNDER);
      dreqs.refused(dreq, Loss.READ_EMPTY);
    }
    int sample = samples.isEmpty() ? 0 : samples.remove();
    update();
    return sample;
  }

  private void update() {
    irqs.setLine(irq, load(INTS) != 0);
    if (converting) {
      wakeUp.ringBy(ticks.cycleAt(start + TICKS_PER_SAMPLE));
    }
  }

  private Outlook outlook() {
    if (!has(FCS, EN) || !has(FCS, DREQ_EN)) {
      return Outlook.off("the ADC's FIFO or its DREQ_EN is off");
    }
    if (ticks.period() == 0) {
      return Outlook.off("clk_adc is stopped");
    }
    Outlook whileConverting = samples.size() < DEPTH ? Outlook.COMING : Outlook.UNREAD;
    return converting ? whileConverting : Outlook.off("the ADC is not converting");
  }

  private int offered() {
    return has(FCS, DREQ_EN) ? Math.max(0, samples.size() + 1 - Math.max(1, threshold())) : 0;
  }

  private int threshold() {
    return get(FCS) >> 24 & 15;
  }

  private boolean has(int register, int bit) {
    return (get(register) & bit) != 0;
  }
}
