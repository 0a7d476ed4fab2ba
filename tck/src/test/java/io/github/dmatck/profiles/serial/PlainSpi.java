package io.github.dmatck.profiles.serial;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialCall.Operation;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialDeclaration.Bus;
import io.github.dmatck.spi.SerialDriver;
import io.github.dmatck.spi.Span;
import java.util.List;

/** A correct driver of SPI1, whose write returns while its words are still in the FIFO. */
class PlainSpi extends PlainPort {
  static final int CR0 = 0x4004_0000;
  static final int DR = CR0 + 0x08;
  static final int SR = CR0 + 0x0C;
  static final int IMSC = CR0 + 0x14;
  static final int RIS = CR0 + 0x18;
  static final int ICR = CR0 + 0x20;

  PlainSpi(Board board) {
    super(board);
  }

  @Override
  public List<SerialDeclaration> drivers() {
    return List.of(SerialDeclaration.of("spi", Bus.SPI1, calls));
  }

  @Override
  public SerialDriver open(int driver, int bitsPerSecond) {
    cpu.store32(CR0 + 0x10, 2);
    cpu.store32(CR0, (Math.min(62_500_000 / bitsPerSecond, 256) - 1) << 8 | 7);
    cpu.store32(CR0 + 0x24, 3);
    cpu.store32(CR0 + 0x04, 2);
    board.setInterruptHandler(
        19,
        () -> {
          cpu.store32(IMSC, 0);
          waker.run();
        });
    cpu.store32(NVIC_ISER, 1 << 19);
    return this;
  }

  @Override
  public int perform(SerialCall call) {
    Span source = call.source();
    Span destination = call.destination();
    if (call.operation() == Operation.FLUSH) {
      flush();
      return 0;
    }
    int both = Math.min(source.length(), destination.length());
    int rest = destination.length() - both;
    if (destination.length() > 0) {
      prepare();
    }
    boolean goesOn =
        exchange(call, source.address(), destination.address(), both)
            && exchange(call, filler(), destination.address() + both, rest);
    int result = destination.length() > 0 && hasOverrun() ? ERROR : 0;
    if (goesOn && result == 0) {
      write(call, source.address() + both, source.length() - both);
    }
    stop();
    return result;
  }

  void write(SerialCall call, int from, int count) {
    if (count > 0) {
      start(TX, from, DR, count, 18);
      await(call, () -> !isBusy(TX));
    }
  }

  boolean exchange(SerialCall call, int from, int to, int count) {
    if (count == 0) {
      return true;
    }
    startBoth(from, to, count);
    return await(call, this::isOver) && !hasOverrun();
  }

  void startBoth(int from, int to, int count) {
    start(RX, DR, to, count, 19);
    start(TX, from, DR, count, 18);
  }

  /** Stale words can end the receiver first, and a start on the busy sender would then overrun. */
  boolean isOver() {
    return (!isBusy(RX) && !isBusy(TX)) || hasOverrun();
  }

  boolean hasOverrun() {
    return (cpu.load32(RIS) & 1) != 0;
  }

  int filler() {
    return cell;
  }

  void prepare() {
    awaitClear(SR, 1 << 4);
    drain();
    cpu.store32(ICR, 1);
    cpu.store32(IMSC, 1);
  }

  void drain() {
    while ((cpu.load32(SR) & 1 << 2) != 0) {
      cpu.load32(DR);
    }
  }

  void flush() {
    awaitClear(SR, 1 << 4);
  }
}
