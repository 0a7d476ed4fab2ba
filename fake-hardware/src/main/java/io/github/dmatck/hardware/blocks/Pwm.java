package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.Revision;
import java.util.Arrays;

/**
 * The PWM slices, running freely. A slice is run only at the wraps and edges that somebody would
 * notice. New values of TOP and CC count from the next wrap.
 */
public final class Pwm extends PlainRegisters {

  private static final int STRIDE = 0x14;
  private static final int CSR = 0x00;
  private static final int DIV = 0x04;
  private static final int CTR = 0x08;
  private static final int CC = 0x0C;
  private static final int TOP = 0x10;

  /** INTE, INTF and INTS, which follow INTR for each line. */
  private static final int LINE_BYTES = 12;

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
  private final Slice[] slices;
  private final int lines;

  // Where EN and INTR are.
  private final int enables;
  private final int flags;

  /** Makes the block. */
  public Pwm(
      Revision revision,
      Clock clock,
      Pins pins,
      DreqLines dreqs,
      IrqLines irqs,
      int irq,
      ObserverSlot observer) {
    super(revision.pick(0xB4, 0x110));
    slices = new Slice[revision.pick(8, 12)];
    lines = revision.pick(1, 2);
    enables = STRIDE * slices.length;
    flags = enables + 4;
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
    return offsetOf(address) >= enables || offsetOf(address) % STRIDE != CTR;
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
    if (offset < enables && offset % STRIDE == CTR) {
      update();
      return slices[offset / STRIDE].count();
    }
    int enabled = 0;
    for (int i = 0; offset == enables && i < slices.length; i++) {
      enabled |= (get(i * STRIDE) & 1) << i;
    }
    return offset > flags && (offset - flags) % LINE_BYTES == 0
        ? (get(flags) & get(offset - 8)) | get(offset - 4)
        : get(offset) | enabled;
  }

  @Override
  public void write(int address, int value) {
    int offset = offsetOf(address);
    update();
    int result = AtomicAlias.apply(address, load(offset), value);
    if (offset == enables) {
      for (int i = 0; i < slices.length; i++) {
        set(i * STRIDE, (get(i * STRIDE) & ~1) | (result >> i & 1));
      }
    } else if (offset > enables) {
      set(offset, offset == flags ? get(flags) & ~value : result);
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
    long levels = 0;
    for (Slice slice : slices) {
      slice.advance();
      levels |= slice.levels() * slice.firstPins();
    }
    pins.drive(Pins.PWM, levels, -1);
    for (int line = 0; line < lines; line++) {
      irqs.setLine(irq + line, load(flags + LINE_BYTES * (line + 1)) != 0);
    }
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
        set(flags, get(flags) | 1 << index);
        if (paces) {
          dreqs.pulse(firstDreq + index);
        }
      }
      position = (int) (counts % period());
      boolean shows = (pins.listened() & pins.selecting(Pins.PWM) & ownPins()) != 0;
      if (shows || (get(flags) >> index & 1) == 0 || dreqs.isAwaited(firstDreq + index)) {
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
        pins.pulse(Pins.PWM, edges < 2 ? 0 : firstPins() << output);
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

    /** Returns the two pins of its first output. */
    long firstPins() {
      return (index < 8 ? 0x1_0001L : 0x101L << 16) << (2 * index);
    }

    private long ownPins() {
      return 3 * firstPins();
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
