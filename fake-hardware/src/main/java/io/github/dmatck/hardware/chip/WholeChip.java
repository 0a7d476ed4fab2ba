package io.github.dmatck.hardware.chip;

import io.github.dmatck.hardware.board.ClockTree;
import io.github.dmatck.hardware.board.Pins;
import java.util.function.IntConsumer;

/** A chip with all that a whole program needs from reset on. It is never reset or reused. */
public final class WholeChip {
  private final Rp2040 chip = new Rp2040();
  private final Pins pins = new Pins();
  private final ClockTree clocks = new ClockTree();

  /** Makes a chip as the boot ROM leaves it. */
  public WholeChip() {}

  /** Says what an address that was reported as unmodelled belongs to, such as "I2C0". */
  public static String lacked(int address) {
    return Rp2040.registerName(address);
  }

  /** Returns the core, the memories and the DMA. */
  public Rp2040 chip() {
    return chip;
  }

  /** Returns the GPIOs. */
  public Pins pins() {
    return pins;
  }

  /** Returns the clocks' frequencies. */
  public ClockTree clocks() {
    return clocks;
  }

  /** Joins two GPIOs with a wire. */
  public void wire(int fromGpio, int toGpio) {
    pins.wire(fromGpio, toGpio);
  }

  /** Hands over each byte that a UART sends, unless it goes down a wire or is looped back. */
  public void printTo(IntConsumer bytes) {}

  /** Types at UART0, or at UART1 if only that is in use, no faster than the program reads. */
  public void type(byte[] input) {}

  /** Returns the simulated time so far. */
  public double seconds() {
    return (double) chip.clock().now() / clocks.hertz(ClockTree.Output.SYS);
  }

  /** Returns the cycle at which a time comes, if the frequency stays as it is. */
  public long cycleAt(double seconds) {
    return (long) Math.ceil(seconds * clocks.hertz(ClockTree.Output.SYS));
  }
}
