package io.github.dmatck.hardware.blocks.sio;

import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.Revision;
import java.util.function.Supplier;

/** SIO's GPIO registers, which the cores share. */
public final class SioPins {
  private static final int GPIO_IN = MemoryMap.SIO_BASE + 0x04;
  private static final int GPIO_HI_IN = MemoryMap.SIO_BASE + 0x08;
  private static final int GPIO_OUT = MemoryMap.SIO_BASE + 0x10;

  // What a write does, in the order of the registers.
  private static final int PUT = 0;
  private static final int SET = 1;
  private static final int CLEAR = 2;

  private final Revision revision;
  private final Supplier<Pins> pins;
  private final ObserverSlot observer;

  /** The levels, and the enables. The flash's pins are in the upper half of each. */
  private final long[] outputs = new long[2];

  /** Makes the block, which asks for the pins each time that it needs them. */
  public SioPins(Revision revision, Supplier<Pins> pins, ObserverSlot observer) {
    this.revision = revision;
    this.observer = observer;
    this.pins = pins;
  }

  int read(int address) {
    if (isInput(address)) {
      pins.get().listen(0xFFFF_FFFFL << (address == GPIO_IN ? 0 : 32));
      int bootselNotPressed = 1 << revision.pick(1, 27);
      return address == GPIO_IN
          ? (int) pins.get().levels()
          : (int) (pins.get().levels() >> 32) | bootselNotPressed;
    }
    return isOutput(address) ? (int) (outputs[indexOf(address)] >> shiftOf(address)) : 0;
  }

  void write(int address, int value) {
    if (isOutput(address)) {
      int index = indexOf(address);
      int deed = (address - GPIO_OUT) >> revision.pick(2, 3) & 3;
      long bits =
          Integer.toUnsignedLong(value & revision.pick(0x3FFF_FFFF, -1)) << shiftOf(address);
      long highBefore = outputs[0] & outputs[1];
      long lowBefore = ~outputs[0] & outputs[1];
      outputs[index] =
          switch (deed) {
            case PUT -> (outputs[index] & ~(0xFFFF_FFFFL << shiftOf(address))) | bits;
            case SET -> outputs[index] | bits;
            case CLEAR -> outputs[index] & ~bits;
            default -> outputs[index] ^ bits;
          };
      pins.get().drive(Pins.SIO, outputs[0], outputs[1]);
      long low = ~outputs[0] & outputs[1] & pins.get().selecting(Pins.SIO);
      long fell = low & highBefore;
      long named = index == 0 && deed == CLEAR ? bits : fell;
      observer.get().pinsSet(low & named, fell, lowBefore & outputs[0]);
    }
  }

  private int indexOf(int address) {
    return (address - GPIO_OUT) >> revision.pick(4, 5) & 1;
  }

  private int shiftOf(int address) {
    return 32 * ((address - GPIO_OUT) >> revision.pick(5, 2) & 1);
  }

  static boolean isInput(int address) {
    return address == GPIO_IN || address == GPIO_HI_IN;
  }

  private static boolean isOutput(int address) {
    return address >= GPIO_OUT && address < Sio.FIFO_ST;
  }
}
