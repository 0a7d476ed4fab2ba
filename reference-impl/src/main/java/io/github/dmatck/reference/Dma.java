package io.github.dmatck.reference;

import io.github.dmatck.hardware.Board;
import java.util.List;
import java.util.stream.IntStream;

/** The DMA block. Make one for each board. */
public final class Dma {
  private static final int CHANNELS = 12;

  private final List<Channel> channels;

  /** Takes over the board's DMA, which the runtime has taken out of reset. */
  public Dma(Board board) {
    channels =
        IntStream.range(0, CHANNELS)
            .mapToObj(number -> new Channel(new Registers(board.cpu(), number)))
            .toList();
  }

  /** Returns one of the channels 0 to 11. */
  public Channel channel(int number) {
    return channels.get(number);
  }
}
