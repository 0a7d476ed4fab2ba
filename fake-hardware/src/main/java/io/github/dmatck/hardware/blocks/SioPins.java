package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;
import java.util.function.Supplier;

/** SIO's GPIO registers, and a mailbox that nobody answers, in front of the rest of SIO. */
public final class SioPins implements RegisterBlock {
  private static final int FIFO_WR = MemoryMap.SIO_BASE + 0x54;

  private static final int GPIO_IN = MemoryMap.SIO_BASE + 0x04;
  private static final int GPIO_HI_IN = MemoryMap.SIO_BASE + 0x08;
  private static final int GPIO_OUT = MemoryMap.SIO_BASE + 0x10;
  private static final int GPIO_OUT_CLR = GPIO_OUT + 8;
  private static final int FIFO_ST = MemoryMap.SIO_BASE + 0x50;
  private static final int FIFO_HAS_ROOM = 2;
  private static final int BOOTSEL_NOT_PRESSED = 2;

  private final RegisterBlock others;
  private final Supplier<Pins> pins;
  private final ObserverSlot observer;

  /** The levels and enables of the GPIOs, then those of the flash's pins. */
  private final int[] outputs = new int[4];

  /** Makes the block, which asks for the pins each time that it needs them. */
  public SioPins(RegisterBlock others, Supplier<Pins> pins, ObserverSlot observer) {
    this.others = others;
    this.observer = observer;
    this.pins = pins;
  }

  @Override
  public int read(int address) {
    if (address == GPIO_IN) {
      pins.get().listen(Pins.ALL);
      return pins.get().levels();
    }
    if (isOutput(address)) {
      return outputs[(address - GPIO_OUT) / 16];
    }
    return switch (address) {
      case GPIO_HI_IN -> BOOTSEL_NOT_PRESSED;
      case FIFO_ST -> FIFO_HAS_ROOM;
      default -> others.read(address);
    };
  }

  @Override
  public void write(int address, int value) {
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
    } else if (address != FIFO_ST) {
      others.write(address, value);
    }
  }

  @Override
  public boolean isStill(int address) {
    return address <= FIFO_ST
        && (address == MemoryMap.SIO_BASE || address == GPIO_IN || address >= GPIO_OUT);
  }

  @Override
  public boolean showsOutside(int address) {
    return address == GPIO_IN || address == GPIO_HI_IN;
  }

  /** Says what the model lacks at an address that it has reported. */
  public static String describeLack(int address) {
    return address == FIFO_WR || address == FIFO_WR + 4 ? "the second core" : "an interpolator";
  }

  @Override
  public String registerName(int address) {
    return others.registerName(address);
  }

  @Override
  public boolean isCentral() {
    return true;
  }

  private static boolean isOutput(int address) {
    return address >= GPIO_OUT && address < FIFO_ST;
  }
}
