package io.github.dmatck.program;

/** Numbers the ways by which a program prints, RTT's channels first. Each has lines of its own. */
final class Streams {
  static final int RTT_CHANNELS = 250;
  static final int UART = RTT_CHANNELS;
  static final int USB = UART + 1;
  static final int STDOUT = USB + 1;
  static final int STDERR = STDOUT + 1;

  /** The frames of defmt, by whichever way they come. The highest number, and it fits a byte. */
  static final int LOG = STDERR + 1;

  private Streams() {}

  /** Takes what is printed. */
  interface Sink {
    void print(int stream, int b);
  }
}
