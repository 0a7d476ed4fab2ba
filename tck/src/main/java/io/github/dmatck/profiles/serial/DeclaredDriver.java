package io.github.dmatck.profiles.serial;

import io.github.dmatck.hardware.blocks.ports.I2c;
import io.github.dmatck.hardware.blocks.ports.SerialPort;
import io.github.dmatck.hardware.blocks.ports.SpiPort;
import io.github.dmatck.hardware.blocks.ports.UartPort;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.spi.SerialCall.Operation;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialDeclaration.Bus;
import io.github.dmatck.spi.SerialDeclaration.Calls;
import io.github.dmatck.spi.SerialDeclaration.Feature;
import java.util.List;

/** One of a subject's drivers, and what its declaration lets the kit ask of it. */
record DeclaredDriver(int index, SerialDeclaration declared, boolean leavesPinsToCaller) {
  boolean isSpi() {
    return declared.bus() == Bus.SPI0 || declared.bus() == Bus.SPI1;
  }

  boolean isI2c() {
    return declared.bus() == Bus.I2C0 || declared.bus() == Bus.I2C1;
  }

  boolean isUart() {
    return !isSpi() && !isI2c();
  }

  /** Returns "spi", "uart" or "i2c". */
  String kind() {
    return isSpi() ? "spi" : isUart() ? "uart" : "i2c";
  }

  /** Returns the digit in the name of its bus. */
  int portNumber() {
    return declared.bus().name().endsWith("0") ? 0 : 1;
  }

  /** Tells whether a register is one of its port's. */
  boolean owns(Chip chip, int address) {
    return isI2c() ? chip.i2c(portNumber()).owns(address) : portOn(chip).owns(address);
  }

  /** Returns the bytes in a word. */
  int wordSize() {
    return declared.features().contains(Feature.WORDS_OF_16_BITS) ? 2 : 1;
  }

  /** Turns a word into its frame, and back. */
  int onWire(int word) {
    return declared.features().contains(Feature.LSB_FIRST)
        ? Integer.reverse(word) >>> (32 - 8 * wordSize())
        : word;
  }

  boolean hasTimeout() {
    return declared.timeoutMillis() > 0;
  }

  SerialPort portOn(Chip chip) {
    return isSpi() ? chip.spi(portNumber()) : chip.uart(portNumber());
  }

  String describe() {
    return "the driver '" + declared.name() + "' on " + declared.bus();
  }

  int depth() {
    return isSpi() ? SpiPort.DEPTH : isUart() ? UartPort.DEPTH : I2c.DEPTH;
  }

  boolean has(Operation operation) {
    return declared.operations().contains(operation);
  }

  /** Returns its operations that have a destination. */
  List<Operation> receiving() {
    return declared.operations().stream()
        .filter(it -> it != Operation.WRITE && it != Operation.FLUSH)
        .toList();
  }

  boolean isReceivingUart() {
    return isUart() && has(Operation.READ);
  }

  boolean reportsErrors() {
    return isReceivingUart() && declared.features().contains(Feature.ERROR_REPORTS);
  }

  boolean readsFromNow() {
    return declared.features().contains(Feature.READS_FROM_NOW);
  }

  boolean hasOneLength() {
    return declared.features().contains(Feature.ONE_LENGTH);
  }

  /** A UART's far end samples ten bits from one edge. The others follow any clock up to its own. */
  boolean misses(long asked, long rate) {
    return declared.features().contains(Feature.SETS_RATE)
        && (!isUart()
            ? 100 * rate > 101 * asked || 2 * rate < asked
            : 100 * Math.abs(rate - asked) > 3 * asked);
  }

  boolean hasFutures() {
    return declared.calls() == Calls.FUTURES;
  }

  boolean canAbort() {
    return declared.calls() == Calls.CALL_BACK_OR_ABORT;
  }
}
