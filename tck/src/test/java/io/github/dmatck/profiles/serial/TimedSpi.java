package io.github.dmatck.profiles.serial;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialCall.Operation;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialDeclaration.Calls;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A correct SPI that only writes, and gives up after a millisecond. */
class TimedSpi extends PlainSpi {
  private boolean timedOut;

  TimedSpi(Board board) {
    super(board);
    calls = Calls.BLOCK;
  }

  @Override
  public List<SerialDeclaration> drivers() {
    return List.of(super.drivers().get(0).only(Operation.WRITE).timingOutAfter(1));
  }

  @Override
  public int perform(SerialCall call) {
    timedOut = false;
    write(call, call.source().address(), call.source().length());
    stop();
    return timedOut ? ERROR : 0;
  }

  @Override
  boolean await(SerialCall call, BooleanSupplier over) {
    for (int waited = 0; !timedOut && !over.getAsBoolean(); waited += 1000) {
      cpu.idle(1000);
      timedOut = waited > 125_000;
    }
    return !timedOut;
  }
}
