package io.github.dmatck.reference;

/**
 * A struct that sends its own inner buffer and can then be filled and sent again, wherever it
 * lives. This is what rp-hal issue 905 asks for. No static lifetime is needed, because there is no
 * handle to leak: {@link #send} does not end while the DMA runs.
 */
public record Packet(WordSize size, Region buffer) {
  /** Sends the whole buffer, and runs {@code meanwhile} as {@link Channel#run} does. */
  public void send(Channel channel, Fifo fifo, Runnable meanwhile) {
    channel.run(Job.send(size, buffer, fifo), meanwhile);
  }
}
