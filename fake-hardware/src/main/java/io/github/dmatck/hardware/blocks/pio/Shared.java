package io.github.dmatck.hardware.blocks.pio;

/** What the four state machines of a block have in common. */
final class Shared {
  // The lowest bit of each field of FDEBUG.
  static final int TXSTALL = 1 << 24;
  static final int TXOVER = 1 << 16;
  static final int RXUNDER = 1 << 8;
  static final int RXSTALL = 1;

  /** Whether it has the RP2350's additions (M16). */
  final boolean isExtended;

  /** The blocks whose flags an instruction can name: this one, the previous one and the next. */
  final Shared[] blocks = {this, this, this};

  /** GPIOBASE: the pin that its machines know as 0. */
  int firstPin;

  final int[] program = new int[32];
  final Inputs inputs = new Inputs();

  /** How many instructions its machines have really run ahead. */
  long stepsAhead;

  int fdebug;

  /** The IRQ flags. What a machine does to them shows from the next cycle. */
  int flags;

  int raised;
  int cleared;

  /** The pins whose every change must come in its own cycle. */
  int exposed;

  Shared(boolean isExtended) {
    this.isExtended = isExtended;
  }

  /** Returns those of a set of the chip's pins that it reaches, by its own numbers. */
  int own(long pins) {
    return (int) (pins >>> firstPin);
  }

  /** Undoes {@link #own}. */
  long ofChip(int pins) {
    return Integer.toUnsignedLong(pins) << firstPin;
  }
}
