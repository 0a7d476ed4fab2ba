package io.github.dmatck.properties.stream;

import io.github.dmatck.hardware.peripherals.FarEnd;
import io.github.dmatck.hardware.peripherals.PacedPort;
import io.github.dmatck.hardware.peripherals.Spi;
import io.github.dmatck.properties.Fifo;
import io.github.dmatck.spi.Peripheral;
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
        new Fifo(port.txAddress(), port.txDreq()),
        new Fifo(port.rxAddress(), port.rxDreq()),
        period,
        port::allow,
        port::received);
  }

  static StreamPort of(Spi spi, int period) {
    FarEnd farEnd = spi.farEnd();
    return new StreamPort(
        new Fifo(spi.dataAddress(), spi.txDreq()),
        new Fifo(spi.dataAddress(), spi.rxDreq()),
        period,
        farEnd::allow,
        farEnd::received);
  }
}
