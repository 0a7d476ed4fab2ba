package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.ObserverSlot;
import java.util.Arrays;

/**
 * The eight PWM slices, running freely. A slice is run only at the wraps and edges that somebody
 * would notice. New values of TOP and CC count from the next wrap.
 */
public final class Pwm extends PlainRegisters {
  private static final int SLICES = 8;
  private static final int STRIDE = 0x14;
  private static final int CSR = 0x00;
  private static final int DIV = 0x04;
  private static final int CTR = 0x08;
  private static final int CC = 0x0C;
  private static final int TOP = 0x10;
  private static final int EN = 0xA0;
  private static final int INTR = 0xA4;
  private static final int INTE = 0xA8;
  private static final int INTF = 0xAC;
  private static final int INTS = 0xB0;
  private static final int PHASE_CORRECT = 2;
  private static final int COUNTS_ITS_INPUT = 3 << 4;
  private static final int RETARD = 1 << 6;
  private static final int ADVANCE = 1 << 7;

  private final Clock clock;
  private final Pins pins;
  private final DreqLines dreqs;
  private final int firstDreq;
  private final IrqLines irqs;
  private final int irq;
  private final ObserverSlot observer;
  private final Clock.Alarm wakeUp;
  private final Slice[] slices = new Slice[SLICES];

  /** Makes the block. */
  public Pwm(
      Clock clock, Pins pins, DreqLines dreqs, IrqLines irqs, int irq, ObserverSlot observer) {
    super(INTS + 4);
    this.clock = clock;
    this.pins = pins;
    this.dreqs = dreqs;
    this.irqs = irqs;
    this.irq = irq;
    firstDreq = dreqs.number("PWM_WRAP0");
    this.observer = observer;
    wakeUp = clock.newAlarm(this::update);
    Arrays.setAll(slices, Slice::new);
    pins.onReroute(this::update);
    for (Slice slice : slices) {
      dreqs.connect(firstDreq + slice.index, -1, slice::beginPacing, slice::outlook);
    }
  }

  @Override
  public boolean isStill(int address) {
    return offsetOf(address) >= EN || offsetOf(address) % STRIDE != CTR;
  }

  @Override
  public void setHeldInReset(boolean held) {
    super.setHeldInReset(held);
    for (Slice slice : slices) {
      set(slice.base + DIV, 16);
      set(slice.base + TOP, 0xFFFF);
      slice.position = 0;
    }
    update();
  }

  @Override
  protected int load(int offset) {
    if (offset < EN && offset % STRIDE == CTR) {
      update();
      return slices[offset / STRIDE].count();
    }
    int enabled = 0;
    for (int i = 0; offset == EN && i < SLICES; i++) {
      enabled |= (get(i * STRIDE) & 1) << i;
    }
    return offset == INTS ? (get(INTR) & get(INTE)) | get(INTF) : get(offset) | enabled;
  }

  @Override
  public void write(int address, int value) {
    int offset = offsetOf(address);
    update();
    int result = AtomicAlias.apply(address, load(offset), value);
    if (offset == EN) {
      for (int i = 0; i < SLICES; i++) {
        set(i * STRIDE, (get(i * STRIDE) & ~1) | (result >> i & 1));
      }
    } else if (offset > EN) {
      set(offset, offset == INTR ? get(INTR) & ~value : result);
    } else if (offset % STRIDE == CTR) {
      slices[offset / STRIDE].position = result & 0xFFFF;
    } else {
      set(offset, offset % STRIDE == CSR ? result & 0xFF : result);
      if (offset % STRIDE == CSR && (result & COUNTS_ITS_INPUT) != 0) {
        observer.get().unmodelled(address);
      }
    }
    update();
  }

  private void update() {
    int levels = 0;
    for (Slice slice : slices) {
      slice.advance();
      levels |= (slice.levels() * 0x1_0001) << (2 * slice.index);
    }
    pins.drive(Pins.PWM, levels & Pins.ALL, Pins.ALL);
    irqs.setLine(irq, load(INTS) != 0);
  }

  private final class Slice {
    final int index;
    final int base;

    /** The counts since the last wrap, as it was at {@link #time}, in sixteenths of a cycle. */
    int position;

    private long time;
    private int top;
    private int compare;

    Slice(int index) {
      this.index = index;
      base = index * STRIDE;
    }

    /** Wraps that came before a channel listened give it no credit. */
    int beginPacing() {
      wakeUp.ringBy(clock.now() + 1);
      advance(false);
      return 0;
    }

    Outlook outlook() {
      return (get(base + CSR) & 1) != 0 ? Outlook.COMING : Outlook.off("the slice is not enabled");
    }

    void advance() {
      advance(true);
    }

    private void advance(boolean paces) {
      long now = 16 * clock.now();
      if ((get(base + CSR) & 1) == 0) {
        time = now;
        latch();
        return;
      }
      int divisor = (get(base + DIV) - 16 & 0xFFF) + 16;
      if (get(base + CSR) >= RETARD) {
        shiftPhase(divisor);
      }
      long counts = Math.max(0, now - time) / divisor;
      time += counts * divisor;
      counts += position;
      if ((pins.awaitingPulse(Pins.PWM) & ownPins()) != 0) {
        reportPulses(counts);
      }
      if (counts >= period()) {
        counts -= period();
        latch();
        set(INTR, get(INTR) | 1 << index);
        if (paces) {
          dreqs.pulse(firstDreq + index);
        }
      }
      position = (int) (counts % period());
      boolean shows = (pins.listened() & pins.selecting(Pins.PWM) & ownPins()) != 0;
      if (shows || (get(INTR) >> index & 1) == 0 || dreqs.isAwaited(firstDreq + index)) {
        int next =
            shows ? Math.min(nextEdge(compare & 0xFFFF), nextEdge(compare >>> 16)) : period();
        wakeUp.ringBy((time + (long) (next - position) * divisor + 15) / 16);
      }
    }

    /** At full speed there is no room for another count, so a request to advance stands. */
    private void shiftPhase(int divisor) {
      int done = get(base + CSR) & (divisor > 16 ? RETARD | ADVANCE : RETARD);
      time += ((done & RETARD) != 0 ? divisor : 0) - ((done & ADVANCE) != 0 ? divisor : 0);
      set(base + CSR, get(base + CSR) & ~done);
    }

    /** Tells the pins of each output that changes twice or more on the way to a position. */
    private void reportPulses(long to) {
      int nextTop = get(base + TOP) & 0xFFFF;
      for (int output = 0; output < 2; output++) {
        int level = compare >>> (16 * output) & 0xFFFF;
        int nextLevel = get(base + CC) >>> (16 * output) & 0xFFFF;
        long edges = edges(level, top, position, Math.min(to, period() - 1));
        if (to >= period()) {
          boolean endsHigh = isPhaseCorrect() ? level > 0 : level > top;
          edges +=
              (endsHigh == (nextLevel > 0) ? 0 : 1) + edges(nextLevel, nextTop, 0, to - period());
        }
        pins.pulse(Pins.PWM, edges < 2 ? 0 : 0x1_0001 << (2 * index + output));
      }
    }

    /** Counts an output's edges after one position and up to another, with these settings. */
    private long edges(int level, int wrap, long from, long to) {
      int period = (isPhaseCorrect() ? 2 : 1) * (wrap + 1);
      int rise = isPhaseCorrect() ? period - level : period;
      return level == 0 || level > wrap
          ? 0
          : Math.floorDiv(to - level, period)
              - Math.floorDiv(from - level, period)
              + Math.floorDiv(to - rise, period)
              - Math.floorDiv(from - rise, period);
    }

    private int ownPins() {
      return 0x3_0003 << (2 * index);
    }

    int count() {
      return position <= top || !isPhaseCorrect() ? position : period() - 1 - position;
    }

    int levels() {
      int high = (count() < (compare & 0xFFFF) ? 1 : 0) | (count() < compare >>> 16 ? 2 : 0);
      return high ^ (get(base + CSR) >> 2 & 3);
    }

    private int nextEdge(int level) {
      int back = isPhaseCorrect() && period() - level > position ? period() - level : period();
      return Math.min(level > position ? level : back, period());
    }

    private void latch() {
      top = get(base + TOP) & 0xFFFF;
      compare = get(base + CC);
    }

    private int period() {
      return isPhaseCorrect() ? 2 * (top + 1) : top + 1;
    }

    private boolean isPhaseCorrect() {
      return (get(base + CSR) & PHASE_CORRECT) != 0;
    }
  }
}
