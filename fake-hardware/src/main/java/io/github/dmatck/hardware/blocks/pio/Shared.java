package io.github.dmatck.hardware.blocks.pio;

/** What the four state machines of a block have in common. */
final class Shared {
  // The lowest bit of each field of FDEBUG.
  static final int TXSTALL = 1 << 24;
  static final int TXOVER = 1 << 16;
  static final int RXUNDER = 1 << 8;
  static final int RXSTALL = 1;

  final int[] program = new int[32];
  final Inputs inputs = new Inputs();
  int fdebug;

  /** The IRQ flags. What a machine does to them shows from the next cycle. */
  int flags;

  int raised;
  int cleared;

  /** The pins whose every change must come in its own cycle. */
  int exposed;
}
