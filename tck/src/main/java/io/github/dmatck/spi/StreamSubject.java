package io.github.dmatck.spi;

/**
 * A driver that puts two channels on one job: the {@code stream} profile. But for a ring, no buffer
 * is empty or misaligned, so the subject must refuse nothing.
 */
public interface StreamSubject {
  /** Returns the HAL's choices, the same each time. */
  StreamDeclaration declaration();

  /** Starts on the first buffer. One endpoint is {@link Memory}, the other a {@link Peripheral}. */
  default DoubleBufferHandle startDoubleBuffer(
      ChannelPair channels, Endpoint source, Endpoint destination) {
    throw new UnsupportedOperationException("the adapter does not implement startDoubleBuffer");
  }

  /**
   * Sends the bytes of {@code source} through an SPI that is already set up, and receives as many
   * into {@code destination}. The two peripherals are its data register, with each direction's
   * DREQ.
   */
  default TransferHandle startDuplex(
      ChannelPair channels,
      Memory source,
      Peripheral transmit,
      Peripheral receive,
      Memory destination) {
    throw new UnsupportedOperationException("the adapter does not implement startDuplex");
  }

  /** Starts to fill a ring, whose length is a power of two. Throws to refuse a misaligned one. */
  default RingHandle startRing(ChannelPair channels, Peripheral source, Memory ring) {
    throw new UnsupportedOperationException("the adapter does not implement startRing");
  }

  /** Starts a stream of samples, to the FIFO or from it, with words of so many bytes. */
  default SampleHandle startSamples(Peripheral fifo, boolean sends, int wordSize) {
    throw new UnsupportedOperationException("the adapter does not implement startSamples");
  }
}
