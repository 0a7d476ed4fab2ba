package io.github.dmatck.reference;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialDeclaration.Bus;
import io.github.dmatck.spi.SerialDeclaration.Calls;
import io.github.dmatck.spi.SerialDeclaration.Feature;
import io.github.dmatck.spi.SerialDriver;
import io.github.dmatck.spi.SerialSubject;
import io.github.dmatck.spi.Span;
import java.util.List;
import java.util.OptionalInt;

/** Forwards the kit's calls to {@link Spi} and {@link Uart}, and does nothing else. */
record SerialAdapter(Board board) implements SerialSubject {
  @Override
  public List<SerialDeclaration> drivers() {
    return List.of(
        SerialDeclaration.of("spi", Bus.SPI0, Calls.FUTURES).offering(Feature.SETS_RATE),
        SerialDeclaration.of("uart", Bus.UART0, Calls.FUTURES)
            .offering(Feature.ERROR_REPORTS)
            .offering(Feature.SETS_RATE));
  }

  @Override
  public SerialDriver open(int driver, int bitsPerSecond) {
    Dma dma = new Dma(board);
    if (driver == 0) {
      Spi spi = new Spi(board, dma.channel(0), dma.channel(1), bitsPerSecond);
      return call ->
          call.operation() == SerialCall.Operation.FLUSH
              ? done(spi::flush)
              : await(
                  call,
                  spi.transfer(region(call.source()), region(call.destination()), call::wake));
    }
    Uart uart = new Uart(board, dma.channel(2), bitsPerSecond);
    return call ->
        switch (call.operation()) {
          case WRITE -> await(call, uart.write(region(call.source()), call::wake));
          case READ -> await(call, uart.read(region(call.destination()), call::wake));
          default -> done(uart::flush);
        };
  }

  private static int await(SerialCall call, Pending future) {
    try (future) {
      OptionalInt result = future.poll();
      while (result.isEmpty() && call.sleep()) {
        result = future.poll();
      }
      return result.orElse(0);
    }
  }

  private static int done(Runnable flush) {
    flush.run();
    return 0;
  }

  private static Region region(Span span) {
    return new Region(span.address(), span.length());
  }
}
