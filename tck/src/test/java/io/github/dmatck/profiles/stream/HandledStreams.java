package io.github.dmatck.profiles.stream;

import io.github.dmatck.Datasheet;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.Endpoint;

/** A correct driver that learns of each end from its handler, on DMA_IRQ_0. */
class HandledStreams extends PlainStreams {
  private static final int DMA_IRQ_0 = 11;
  private static final int NVIC_ISER = 0xE000_E100;

  /** A bit for each channel whose flag the handler has seen since it was armed. */
  int ended;

  HandledStreams(Board board) {
    super(board);
    board.setInterruptHandler(DMA_IRQ_0, this::handle);
    cpu.store32(Datasheet.INTE0, (1 << Datasheet.CHANNELS) - 1);
    cpu.store32(NVIC_ISER, 1 << DMA_IRQ_0);
  }

  void handle() {
    take(Datasheet.INTS0, -1);
  }

  void take(int status, int channels) {
    int flags = cpu.load32(status) & channels;
    cpu.store32(status, flags);
    ended |= flags;
  }

  @Override
  int quiet() {
    return 0;
  }

  @Override
  boolean hasEnded(int channel) {
    cpu.idle(1);
    return (ended & 1 << channel) != 0;
  }

  @Override
  void arm(int channel, Endpoint source, Endpoint destination) {
    forgetEnd(channel);
    super.arm(channel, source, destination);
  }

  void forgetEnd(int channel) {
    ended &= ~(1 << channel);
  }
}
