package io.github.dmatck.profiles.serial;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialDeclaration.Bus;
import io.github.dmatck.spi.SerialDeclaration.Calls;
import io.github.dmatck.spi.SerialDriver;
import java.util.List;

/** A correct blocking driver of I2C0. It turns each call into a list of commands. */
class PlainI2c extends PlainPort {
  private static final int CON = 0x4004_4000;
  private static final int DATA_CMD = CON + 0x10;
  private static final int RAW_INTR_STAT = CON + 0x34;
  private static final int ENABLE = CON + 0x6C;
  private static final int READ = 1 << 8;
  private static final int STOP = 1 << 9;

  private final int commands;

  PlainI2c(Board board) {
    super(board);
    calls = Calls.BLOCK;
    commands = board.allocateStatic(4 * SerialStep.LONGEST);
  }

  @Override
  public List<SerialDeclaration> drivers() {
    return List.of(SerialDeclaration.of("i2c", Bus.I2C0, calls));
  }

  @Override
  public SerialDriver open(int driver, int bitsPerSecond) {
    cpu.store32(ENABLE, 0);
    cpu.store32(CON, 0x65);
    cpu.store32(CON + 0x04, SerialDeclaration.I2C_ADDRESS);
    cpu.store32(CON + 0x1C, 50_000_000 / bitsPerSecond);
    cpu.store32(CON + 0x20, 75_000_000 / bitsPerSecond);
    cpu.store32(CON + 0x88, 3);
    cpu.store32(ENABLE, 1);
    return this;
  }

  @Override
  int dataSize(int channel) {
    return channel == TX ? 1 : 0;
  }

  @Override
  public int perform(SerialCall call) {
    int toSend = call.source().length();
    int count = toSend + call.destination().length();
    for (int index = 0; index < count; index++) {
      int command = index < toSend ? cpu.load8(call.source().address() + index) : READ;
      cpu.store16(commands + 2 * index, command | (index == count - 1 ? STOP : 0));
    }
    if (count > toSend) {
      start(RX, DATA_CMD, call.destination().address(), count - toSend, 33);
    }
    start(TX, commands, DATA_CMD, count, 32);
    while (!hasStopped() || (!wasRefused() && isBusy(RX))) {
      cpu.idle(64);
    }
    int result = result();
    stop();
    cpu.load32(CON + 0x40);
    return result;
  }

  boolean hasStopped() {
    return (cpu.load32(RAW_INTR_STAT) & 1 << 9) != 0;
  }

  boolean wasRefused() {
    return (cpu.load32(RAW_INTR_STAT) & 1 << 6) != 0;
  }

  int result() {
    return wasRefused() ? ERROR : 0;
  }
}
