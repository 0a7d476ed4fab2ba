package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;
import io.github.dmatck.hardware.sim.Revision;
import java.util.List;
import java.util.stream.IntStream;

/** IO_BANK0: each pin's function and overrides, and each core's GPIO interrupt. */
public final class IoBank extends PlainRegisters {
  // The sets of words that follow INTR, for the first core. The second has the next three.
  private static final int INTE = 1;
  private static final int INTF = 2;
  private static final int INTS = 3;
  private static final int SETS = 10;

  private static final int NO_FUNCTION = 31;
  private static final int FELL = 4;
  private static final int ROSE = 8;

  private final int flags;
  private final int setBytes;
  private final int clockFunction;
  private final Pins pins;
  private final int base;
  private final transient List<? extends IrqLines> cores;
  private final int irq;
  private final ObserverSlot observer;
  private long levels;

  /** Makes the block. */
  public IoBank(
      Revision revision,
      int base,
      Pins pins,
      List<? extends IrqLines> cores,
      int irq,
      ObserverSlot observer) {
    super(revision.pick(0xF0 + SETS * 16, 0x230 + SETS * 24));
    flags = revision.pick(0xF0, 0x230);
    setBytes = revision.pick(16, 24);
    clockFunction = revision.pick(8, 9);
    this.observer = observer;
    this.pins = pins;
    this.base = base;
    this.cores = cores;
    this.irq = irq;
    pins.onChange(this::latchEdges);
  }

  /** Returns PADS_BANK0, which has each pin's pulls and enables. */
  public static RegisterBlock pads(Revision revision, Pins pins) {
    int end = 4 * pins.count() + 12;
    return new PlainRegisters(end) {
      @Override
      public void setHeldInReset(boolean held) {
        for (int offset = 4; offset < end; offset += 4) {
          store(offset, revision.pick(0x56, 0x116), 0);
        }
      }

      @Override
      protected void store(int offset, int value, int bits) {
        set(offset, value);
        if (offset > 0 && offset <= 4 * pins.count()) {
          pins.setPad(offset / 4 - 1, value);
        }
      }
    };
  }

  @Override
  public Presence presenceAt(int address) {
    boolean isSummary = offsetOf(address) >= 8 * pins.count() && offsetOf(address) < flags;
    return isSummary ? Presence.UNMODELLED : super.presenceAt(address);
  }

  @Override
  public boolean showsOutside(int address) {
    return offsetOf(address) >= flags || offsetOf(address) % 8 == 0;
  }

  @Override
  public long irqsFromOutside() {
    return IntStream.range(0, setBytes / 4)
            .allMatch(word -> (get(at(INTE, word)) | get(at(INTE + INTS, word))) == 0)
        ? 0
        : 1L << irq;
  }

  @Override
  public void setHeldInReset(boolean held) {
    super.setHeldInReset(held);
    pins.takePulses();
    for (int gpio = 0; gpio < pins.count(); gpio++) {
      store(8 * gpio + 4, NO_FUNCTION, 0);
    }
  }

  @Override
  public int read(int address) {
    listen(offsetOf(address));
    return super.read(address);
  }

  @Override
  protected int load(int offset) {
    if (offset < flags) {
      return offset % 8 == 0 ? pins.status(offset / 8) : get(offset);
    }
    return switch (setOf(offset)) {
      case 0 -> raw(wordOf(offset));
      case INTS, 2 * INTS ->
          (raw(wordOf(offset)) & get(offset - 2 * setBytes)) | get(offset - setBytes);
      default -> get(offset);
    };
  }

  @Override
  protected void store(int offset, int value, int bits) {
    if (offset >= flags && (value != 0 || setOf(offset) == 0)) {
      listen(offset);
    }
    set(offset, setOf(offset) == 0 ? get(offset) & ~bits : value);
    if (offset < flags && offset % 8 != 0) {
      pins.setControl(offset / 8, value);
      if ((value & 31) == clockFunction && pins.wiredTo(1L << (offset / 8)) != 0) {
        observer.get().unmodelled(base + offset);
      }
    }
    latchEdges();
  }

  /** Returns which set of words a register is in, counted from INTR; or less than 0. */
  private int setOf(int offset) {
    return Math.floorDiv(offset - flags, setBytes);
  }

  private int wordOf(int offset) {
    return (offset - flags) % setBytes / 4;
  }

  private int at(int set, int word) {
    return flags + set * setBytes + 4 * word;
  }

  /** Has the pins that a register shows driven edge by edge from now on. */
  private void listen(int offset) {
    int set = setOf(offset);
    if (set == 0 || set == INTE || set == INTE + INTS) {
      pins.listen(0xFFL << (8 * wordOf(offset)));
    } else if (set < 0 && offset % 8 == 0) {
      pins.listen(1L << (offset / 8));
    }
    for (long pulsed = pins.takePulses(); pulsed != 0; pulsed &= pulsed - 1) {
      latch(Long.numberOfTrailingZeros(pulsed), FELL | ROSE);
    }
  }

  private void latch(int gpio, int edges) {
    set(at(0, gpio / 8), get(at(0, gpio / 8)) | edges << (4 * (gpio % 8)));
  }

  /** Each pin has four bits: low, high, fell and rose. Only the last two are stored. */
  private int raw(int word) {
    int raw = get(at(0, word));
    for (int pin = 0; pin < 8; pin++) {
      raw |= 1 << (4 * pin + (int) (levels >> (8 * word + pin) & 1));
    }
    return raw;
  }

  private void latchEdges() {
    long changed = levels ^ pins.irqLevels();
    levels ^= changed;
    for (; changed != 0; changed &= changed - 1) {
      int gpio = Long.numberOfTrailingZeros(changed);
      latch(gpio, (levels >> gpio & 1) == 0 ? FELL : ROSE);
    }
    for (int core = 0; core < cores.size(); core++) {
      int pending = 0;
      int own = INTS * core;
      for (int word = 0; word < setBytes / 4; word++) {
        pending |=
            (get(at(own + INTE, word)) | get(at(own + INTF, word))) == 0
                ? 0
                : load(at(own + INTS, word));
      }
      cores.get(core).setLine(irq, pending != 0);
    }
  }
}
