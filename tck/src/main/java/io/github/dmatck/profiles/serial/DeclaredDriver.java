package io.github.dmatck.profiles.serial;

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

  /** Returns 0 for SPI0 and UART0, and otherwise 1. */
  int portNumber() {
    return declared.bus() == Bus.SPI0 || declared.bus() == Bus.UART0 ? 0 : 1;
  }

  SerialPort portOn(Chip chip) {
    return isSpi() ? chip.spi(portNumber()) : chip.uart(portNumber());
  }

  String describe() {
    return "the driver '" + declared.name() + "' on " + declared.bus();
  }

  int depth() {
    return isSpi() ? SpiPort.DEPTH : UartPort.DEPTH;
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
    return !isSpi() && has(Operation.READ);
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

  /** A UART's far end samples ten bits from one edge. An SPI's follows any clock up to its own. */
  boolean misses(long asked, long rate) {
    return declared.features().contains(Feature.SETS_RATE)
        && (isSpi()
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
