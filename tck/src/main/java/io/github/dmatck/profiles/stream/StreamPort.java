package io.github.dmatck.profiles.stream;

import io.github.dmatck.hardware.blocks.ports.FarEnd;
import io.github.dmatck.hardware.blocks.ports.PacedPort;
import io.github.dmatck.hardware.blocks.ports.SpiPort;
import io.github.dmatck.profiles.DataRegister;
import io.github.dmatck.spi.Peripheral;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * The peripheral that a stream runs on.
 *
 * @param period the cycles that it takes for a word
 * @param allow makes it stall after so many more words
 * @param sent every word that it has been given
 */
record StreamPort(
    Peripheral transmit, Peripheral receive, int period, IntConsumer allow, Supplier<int[]> sent) {

  static StreamPort of(PacedPort port, int period) {
    return new StreamPort(
        new DataRegister(port.txAddress(), port.txDreq()),
        new DataRegister(port.rxAddress(), port.rxDreq()),
        period,
        port::allow,
        port::received);
  }

  /** Sets an SPI up for bytes, with nothing left of an earlier stream. */
  static StreamPort onFresh(SpiPort spi, int period) {
    spi.setHeldInReset(true);
    FarEnd farEnd = spi.farEnd();
    farEnd.fallSilent();
    farEnd.setWired(false);
    farEnd.allow(FarEnd.UNLIMITED);
    farEnd.setFramePeriod(period);
    spi.enable(Byte.SIZE);
    return new StreamPort(
            new DataRegister(spi.dataAddress(), spi.txDreq()),
            new DataRegister(spi.dataAddress(), spi.rxDreq()),
            period,
            farEnd::allow,
            farEnd::received)
        .fromHereOn();
  }

  /** Returns the same peripheral, without the words that it has been given so far. */
  StreamPort fromHereOn() {
    int earlier = sent.get().length;
    return new StreamPort(
        transmit,
        receive,
        period,
        allow,
        () -> {
          int[] all = sent.get();
          return Arrays.copyOfRange(all, earlier, all.length);
        });
  }

  /** Tells whether both FIFOs are empty and no frame is on its way. */
  static boolean isEmpty(SpiPort spi) {
    return !spi.isBusy() && spi.unread() == 0;
  }
}
