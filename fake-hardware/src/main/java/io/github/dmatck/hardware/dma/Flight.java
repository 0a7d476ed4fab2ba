package io.github.dmatck.hardware.dma;

/** One transfer in the pipeline. */
final class Flight {
  ChannelState channel;
  int source;
  int destination;
  int size;
  boolean swap;
  boolean sniffed;
  int data;

  /** The cycle of its next step. */
  long due;

  /** A transfer behind a bus error keeps its slot but touches nothing (H47). */
  boolean suppressed;

  Flight(ChannelState channel) {
    this.channel = channel;
  }
}
