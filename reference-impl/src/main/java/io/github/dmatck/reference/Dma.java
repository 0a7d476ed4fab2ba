package io.github.dmatck.reference;

import io.github.dmatck.hardware.Board;
import java.util.List;
import java.util.stream.IntStream;

/** The DMA block. Make one for each board. */
public final class Dma {
  private static final int CHANNELS = 12;
  private static final int DMA_IRQ_0 = 11;
  private static final int NVIC_ISER = 0xE000_E100;

  private final List<Channel> channels;

  /** Takes over the board's DMA, which the runtime has taken out of reset, and its first IRQ. */
  public Dma(Board board) {
    channels =
        IntStream.range(0, CHANNELS)
            .mapToObj(number -> new Channel(new Registers(board.cpu(), number)))
            .toList();
    board.setInterruptHandler(DMA_IRQ_0, () -> channels.forEach(Channel::handleInterrupt));
    board.cpu().store32(NVIC_ISER, 1 << DMA_IRQ_0);
  }

  /** Returns one of the channels 0 to 11. */
  public Channel channel(int number) {
    return channels.get(number);
  }
}
