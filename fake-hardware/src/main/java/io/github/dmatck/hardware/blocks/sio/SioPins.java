package io.github.dmatck.hardware.blocks.sio;

import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.ObserverSlot;
import java.util.function.Supplier;

/** SIO's GPIO registers, which the cores share. */
public final class SioPins {

  private static final int GPIO_IN = MemoryMap.SIO_BASE + 0x04;
  private static final int GPIO_HI_IN = MemoryMap.SIO_BASE + 0x08;
  private static final int GPIO_OUT = MemoryMap.SIO_BASE + 0x10;
  private static final int GPIO_OUT_CLR = GPIO_OUT + 8;

  private static final int BOOTSEL_NOT_PRESSED = 2;

  private final Supplier<Pins> pins;
  private final ObserverSlot observer;

  /** The levels and enables of the GPIOs, then those of the flash's pins. */
  private final int[] outputs = new int[4];

  /** Makes the block, which asks for the pins each time that it needs them. */
  public SioPins(Supplier<Pins> pins, ObserverSlot observer) {

    this.observer = observer;
    this.pins = pins;
  }

  int read(int address) {
    if (address == GPIO_IN) {
      pins.get().listen(Pins.ALL);
      return pins.get().levels();
    }
    if (isOutput(address)) {
      return outputs[(address - GPIO_OUT) / 16];
    }
    return address == GPIO_HI_IN ? BOOTSEL_NOT_PRESSED : 0;
  }

  void write(int address, int value) {
    if (isOutput(address)) {
      int index = (address - GPIO_OUT) / 16;
      int highBefore = outputs[0] & outputs[1];
      int lowBefore = ~outputs[0] & outputs[1];
      outputs[index] =
          switch (address & 0xC) {
            case 0x0 -> value & Pins.ALL;
            case 0x4 -> outputs[index] | (value & Pins.ALL);
            case 0x8 -> outputs[index] & ~value;
            default -> outputs[index] ^ (value & Pins.ALL);
          };
      pins.get().drive(Pins.SIO, outputs[0], outputs[1]);
      int low = ~outputs[0] & outputs[1] & pins.get().selecting(Pins.SIO);
      int fell = low & highBefore;
      int named = address == GPIO_OUT_CLR ? value : fell;
      observer.get().pinsSet(low & named, fell, lowBefore & outputs[0]);
    }
  }

  static boolean isInput(int address) {
    return address == GPIO_IN || address == GPIO_HI_IN;
  }

  private static boolean isOutput(int address) {
    return address >= GPIO_OUT && address < Sio.FIFO_ST;
  }
}
