package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;
import java.util.List;
import java.util.stream.IntStream;

/** IO_BANK0: each pin's function and overrides, and each core's GPIO interrupt. */
public final class IoBank extends PlainRegisters {
  private static final int INTR = 0xF0;
  private static final int INTE = 0x100;
  private static final int INTF = 0x110;
  private static final int INTS = 0x120;
  private static final int SIZE = 0x190;

  /** From the first core's INTE, INTF or INTS to the second's. */
  private static final int CORE_STRIDE = 0x30;

  private static final int CLOCK_FUNCTION = 8;
  private static final int NO_FUNCTION = 31;
  private static final int FELL = 4;
  private static final int ROSE = 8;

  private final Pins pins;
  private final int base;
  private final transient List<? extends IrqLines> cores;
  private final int irq;
  private final ObserverSlot observer;
  private int levels;

  /** Makes the block. */
  public IoBank(
      int base, Pins pins, List<? extends IrqLines> cores, int irq, ObserverSlot observer) {
    super(SIZE);
    this.observer = observer;
    this.pins = pins;
    this.base = base;
    this.cores = cores;
    this.irq = irq;
    pins.onChange(this::latchEdges);
  }

  /** Returns PADS_BANK0, which has each pin's pulls and enables. */
  public static RegisterBlock pads(Pins pins) {
    return new PlainRegisters(0x84) {
      @Override
      public void setHeldInReset(boolean held) {
        for (int offset = 4; offset < 0x84; offset += 4) {
          store(offset, 0x56, 0);
        }
      }

      @Override
      protected void store(int offset, int value, int bits) {
        set(offset, value);
        if (offset > 0 && offset <= 4 * Pins.COUNT) {
          pins.setPad(offset / 4 - 1, value);
        }
      }
    };
  }

  @Override
  public boolean showsOutside(int address) {
    return offsetOf(address) >= INTR || offsetOf(address) % 8 == 0;
  }

  @Override
  public int irqsFromOutside() {
    return IntStream.of(0, 4, 8, 12)
            .allMatch(index -> (get(INTE + index) | get(INTE + CORE_STRIDE + index)) == 0)
        ? 0
        : 1 << irq;
  }

  @Override
  public void setHeldInReset(boolean held) {
    super.setHeldInReset(held);
    pins.takePulses();
    for (int gpio = 0; gpio < Pins.COUNT; gpio++) {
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
    int index = offset & 0xC;
    if (offset < INTR) {
      return offset % 8 == 0 ? pins.status(offset / 8) : get(offset);
    }
    return switch (offset - index) {
      case INTR -> raw(index);
      case INTS, INTS + CORE_STRIDE ->
          (raw(index) & get(offset - INTS + INTE)) | get(offset - INTS + INTF);
      default -> get(offset);
    };
  }

  @Override
  protected void store(int offset, int value, int bits) {
    if (offset >= INTR && (value != 0 || (offset & ~0xC) == INTR)) {
      listen(offset);
    }
    set(offset, (offset & ~0xC) == INTR ? get(offset) & ~bits : value);
    if (offset < INTR && offset % 8 != 0) {
      pins.setControl(offset / 8, value);
      if ((value & 31) == CLOCK_FUNCTION && pins.wiredTo(1 << (offset / 8)) != 0) {
        observer.get().unmodelled(base + offset);
      }
    }
    latchEdges();
  }

  /** Has the pins that a register shows driven edge by edge from now on. */
  private void listen(int offset) {
    if ((offset >= INTR && offset < INTF) || (offset & ~0xC) == INTE + CORE_STRIDE) {
      pins.listen(0xFF << (2 * (offset & 0xC)));
    } else if (offset < INTR && offset % 8 == 0) {
      pins.listen(1 << (offset / 8));
    }
    for (int pulsed = pins.takePulses(); pulsed != 0; pulsed &= pulsed - 1) {
      latch(Integer.numberOfTrailingZeros(pulsed), FELL | ROSE);
    }
  }

  private void latch(int gpio, int edges) {
    int register = INTR + gpio / 8 * 4;
    set(register, get(register) | edges << (4 * (gpio % 8)));
  }

  /** Each pin has four bits: low, high, fell and rose. Only the last two are stored. */
  private int raw(int index) {
    int raw = get(INTR + index);
    for (int pin = 0; pin < 8; pin++) {
      raw |= 1 << (4 * pin + (levels >> (2 * index + pin) & 1));
    }
    return raw;
  }

  private void latchEdges() {
    int changed = levels ^ pins.irqLevels();
    levels ^= changed;
    for (; changed != 0; changed &= changed - 1) {
      int gpio = Integer.numberOfTrailingZeros(changed);
      latch(gpio, (levels >> gpio & 1) == 0 ? FELL : ROSE);
    }
    for (int core = 0; core < cores.size(); core++) {
      int pending = 0;
      for (int at = CORE_STRIDE * core; at < CORE_STRIDE * core + 16; at += 4) {
        pending |= (get(INTE + at) | get(INTF + at)) == 0 ? 0 : load(INTS + at);
      }
      cores.get(core).setLine(irq, pending != 0);
    }
  }
}
