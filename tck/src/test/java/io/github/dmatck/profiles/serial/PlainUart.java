package io.github.dmatck.profiles.serial;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialCall.Operation;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialDeclaration.Bus;
import io.github.dmatck.spi.SerialDeclaration.Feature;
import io.github.dmatck.spi.SerialDriver;
import java.util.List;

/** A correct driver of UART1, which reads bytes and learns of errors from the raw flags. */
class PlainUart extends PlainPort {
  static final int DR = 0x4003_8000;
  static final int FR = DR + 0x18;
  static final int RIS = DR + 0x3C;
  static final int ICR = DR + 0x44;
  static final int ERRORS = 0x780;

  PlainUart(Board board) {
    super(board);
  }

  @Override
  public List<SerialDeclaration> drivers() {
    return List.of(
        SerialDeclaration.of("uart", Bus.UART1, calls)
            .offering(Feature.ERROR_REPORTS)
            .offering(Feature.SETS_RATE));
  }

  @Override
  public SerialDriver open(int driver, int bitsPerSecond) {
    int divisor = 500_000_000 / bitsPerSecond;
    cpu.store32(DR + 0x24, divisor >> 6);
    cpu.store32(DR + 0x28, divisor);
    cpu.store32(DR + 0x2C, 0x70);
    cpu.store32(DR + 0x48, 3);
    cpu.store32(DR + 0x30, 0x301);
    return this;
  }

  @Override
  public int perform(SerialCall call) {
    int count = call.source().length() + call.destination().length();
    if (call.operation() == Operation.FLUSH) {
      flush();
    } else if (count > 0 && call.operation() == Operation.WRITE) {
      start(TX, call.source().address(), DR, count, 22);
      await(call, () -> !isBusy(TX));
    } else if (count > 0) {
      count = read(call, count);
    }
    stop();
    return count;
  }

  int read(SerialCall call, int count) {
    start(RX, DR, call.destination().address(), count, 23);
    if (!await(call, () -> !isBusy(RX)) || errors() == 0) {
      return count;
    }
    recover();
    return ERROR;
  }

  int errors() {
    return cpu.load32(RIS) & ERRORS;
  }

  /** A flag does not say which word it is for, so all that have come are dropped. */
  void recover() {
    do {
      cpu.store32(ICR, ERRORS);
      drain();
    } while (errors() != 0);
  }

  void drain() {
    while ((cpu.load32(FR) & 1 << 4) == 0) {
      cpu.load32(DR);
    }
  }

  void flush() {
    awaitClear(FR, 1 << 3);
  }
}
