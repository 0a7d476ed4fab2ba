package io.github.dmatck.profiles.serial;

import static io.github.dmatck.Datasheet.AL1_CTRL;
import static io.github.dmatck.Datasheet.BUSY;
import static io.github.dmatck.Datasheet.CHAIN_TO_SHIFT;
import static io.github.dmatck.Datasheet.CHAN_ABORT;
import static io.github.dmatck.Datasheet.CTRL_TRIG;
import static io.github.dmatck.Datasheet.DATA_SIZE_SHIFT;
import static io.github.dmatck.Datasheet.DBG_CTDREQ;
import static io.github.dmatck.Datasheet.EN;
import static io.github.dmatck.Datasheet.INCR_READ;
import static io.github.dmatck.Datasheet.INCR_WRITE;
import static io.github.dmatck.Datasheet.INTE0;
import static io.github.dmatck.Datasheet.INTS0;
import static io.github.dmatck.Datasheet.READ_ADDR;
import static io.github.dmatck.Datasheet.TRANS_COUNT;
import static io.github.dmatck.Datasheet.TREQ_SEL_SHIFT;
import static io.github.dmatck.Datasheet.WRITE_ADDR;
import static io.github.dmatck.Datasheet.address;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialDeclaration.Calls;
import io.github.dmatck.spi.SerialDriver;
import io.github.dmatck.spi.SerialSubject;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** What the two plain drivers share. Channel 0 sends and channel 1 receives. */
abstract class PlainPort implements SerialSubject, SerialDriver {
  static final int TX = 0;
  static final int RX = 1;
  static final int NVIC_ISER = 0xE000_E100;

  final Board board;
  final CpuPort cpu;
  final int cell;
  Calls calls = Calls.FUTURES;
  Runnable waker = () -> {};

  PlainPort(Board board) {
    this.board = board;
    cpu = board.cpu();
    cell = board.allocateStatic(4);
    board.setInterruptHandler(
        11,
        () -> {
          cpu.store32(INTS0, cpu.load32(INTS0));
          waker.run();
        });
    cpu.store32(INTE0, 3);
    cpu.store32(NVIC_ISER, 1 << 11);
  }

  static Subject subject(String name, Function<Board, PlainPort> driver) {
    return new JavaSubject(name, List.of(PlainPort.class), Map.of(Profile.SERIAL, driver));
  }

  /** One side is a data register. An address of {@code cell} does not step on either. */
  void start(int channel, int from, int to, int count, int dreq) {
    int memory = channel == TX ? from : to;
    int steps = !steps(memory) ? 0 : channel == TX ? INCR_READ : INCR_WRITE;
    cpu.store32(address(channel, READ_ADDR), from);
    cpu.store32(address(channel, WRITE_ADDR), to);
    cpu.store32(address(channel, TRANS_COUNT), count);
    cpu.store32(address(channel, DBG_CTDREQ), 0);
    cpu.store32(
        address(channel, CTRL_TRIG),
        EN
            | steps
            | dataSize(channel) << DATA_SIZE_SHIFT
            | channel << CHAIN_TO_SHIFT
            | dreq << TREQ_SEL_SHIFT);
  }

  int dataSize(int channel) {
    return 0;
  }

  boolean steps(int address) {
    return address != cell;
  }

  boolean isBusy(int channel) {
    return (cpu.load32(address(channel, AL1_CTRL)) & BUSY) != 0;
  }

  /** Returns false if the caller has given up. */
  boolean await(SerialCall call, BooleanSupplier over) {
    waker = call::wake;
    while (!over.getAsBoolean()) {
      if (calls != Calls.BLOCK && !call.sleep()) {
        return false;
      }
    }
    return true;
  }

  void stop() {
    cpu.store32(CHAN_ABORT, 3);
    while (isBusy(TX) || isBusy(RX)) {
      cpu.idle(1);
    }
  }

  void awaitClear(int register, int bit) {
    while ((cpu.load32(register) & bit) != 0) {
      cpu.idle(16);
    }
  }
}
