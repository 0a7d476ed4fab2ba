package io.github.dmatck.profiles.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Datasheet;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.DefectChecks;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StreamDefectsTest implements DefectChecks {
  static Stream<Defect> defects() {
    return Stream.of(
            swapping(), arming(), duplex(), stopping(), handling(), fencing(), restarting())
        .flatMap(defects -> defects);
  }

  private static Stream<Defect> swapping() {
    return Stream.of(
        defect(
            "looks at BUSY before it sets the chain",
            Rule.STREAM_1,
            "was not sent|does not hold",
            board ->
                new PlainStreams(board) {
                  @Override
                  void link(int pointer, Memory next) {
                    if (isBusy(active)) {
                      chain(active, spare);
                    } else {
                      trigger(1 << spare);
                    }
                  }
                }),
        defect(
            "reads a register that is not the peripheral's",
            Rule.STREAM_1,
            "the DMA read 0x5...0030.* in no buffer",
            board ->
                new PlainStreams(board) {
                  @Override
                  void write(int channel, int register, int value) {
                    boolean port = register == Datasheet.READ_ADDR && value >= MemoryMap.PIO0_BASE;
                    super.write(channel, register, port ? (value & ~0xFF) + 0x30 : value);
                  }
                }),
        defect(
            "takes two idle channels for a chain that did not fire",
            Rule.STREAM_1,
            "in no buffer",
            board ->
                new PlainStreams(board) {
                  @Override
                  void link(int pointer, Memory next) {
                    chain(active, spare);
                    if (!isBusy(active) && !isBusy(spare)) {
                      trigger(1 << spare);
                    }
                  }
                }),
        defect(
            "starts the next buffer at once",
            Rule.STREAM_1,
            "of the stream",
            board ->
                new PlainStreams(board) {
                  @Override
                  void link(int pointer, Memory next) {
                    trigger(1 << spare);
                  }
                }),
        defect(
            "chains the channels in a ring",
            Rule.STREAM_2,
            "a stale chain|after the transfer was reported as done",
            board ->
                new PlainStreams(board) {
                  @Override
                  void link(int pointer, Memory next) {
                    chain(spare, active);
                    super.link(pointer, next);
                  }
                }),
        defect(
            "swaps when one word is left",
            Rule.STREAM_2,
            "after swap returned",
            board ->
                new PlainStreams(board) {
                  @Override
                  void handOver() {
                    while (cpu.load32(Datasheet.address(active, Datasheet.TRANS_COUNT)) > 1) {
                      cpu.idle(4);
                    }
                  }
                }));
  }

  private static Stream<Defect> arming() {
    return Stream.of(
        defect(
            "cuts the length to 8 bits",
            Rule.STREAM_1,
            "was not sent|does not hold|of the stream",
            board ->
                new PlainStreams(board) {
                  @Override
                  void write(int channel, int register, int value) {
                    super.write(
                        channel,
                        register,
                        register == Datasheet.TRANS_COUNT && value > 256 ? value & 0xFF : value);
                  }
                }),
        defect(
            "writes an address only if it has changed",
            Rule.STREAM_1,
            "in no buffer|was not sent|does not hold",
            board ->
                new PlainStreams(board) {
                  private final Map<Integer, Integer> written = new HashMap<>();

                  @Override
                  void write(int channel, int register, int value) {
                    Integer last = written.put(Datasheet.address(channel, register), value);
                    if (last == null || last != value) {
                      super.write(channel, register, value);
                    }
                  }
                }));
  }

  private static Stream<Defect> duplex() {
    return Stream.of(
        defect(
            "is done when transmit is",
            Rule.STREAM_3,
            "is busy after wait|reported as done",
            board ->
                new PlainStreams(board) {
                  @Override
                  boolean isDuplexDone() {
                    return !isBusy(pair.first());
                  }
                }),
        defect(
            "arms transmit before receive",
            Rule.STREAM_3,
            "overran",
            board ->
                new PlainStreams(board) {
                  @Override
                  void startBoth() {
                    trigger(1 << pair.first());
                    trigger(1 << pair.second());
                  }
                }));
  }

  private static Stream<Defect> stopping() {
    return Stream.of(
        defect(
            "aborts chained channels one by one",
            Rule.STREAM_4,
            "is busy after abort",
            board ->
                new PlainStreams(board) {
                  @Override
                  void stop() {
                    for (int channel : new int[] {pair.first(), pair.second()}) {
                      cpu.store32(Datasheet.CHAN_ABORT, 1 << channel);
                      awaitIdle(channel);
                    }
                  }
                }),
        defect(
            "leaves borrowed buffers to the DMA when dropped",
            Rule.STREAM_4,
            "is busy after drop",
            board ->
                new PlainStreams(board) {
                  @Override
                  public StreamDeclaration declaration() {
                    return StreamDeclaration.of(Ownership.BORROWED, StreamDeclaration.Kind.DUPLEX);
                  }

                  @Override
                  void drop() {}
                }),
        defect(
            "frees its buffers without stopping",
            Rule.STREAM_4,
            "is busy after drop|was freed",
            board ->
                new PlainStreams(board) {
                  @Override
                  void drop() {
                    held.forEach(Memory::free);
                  }
                }));
  }

  private static Stream<Defect> handling() {
    return Stream.of(
        defect(
            "clears both flags of a double buffer, whichever it saw",
            Rule.STREAM_1,
            "did not return|never reported",
            board -> clearingUnseenFlags(board, Kind.DOUBLE_BUFFER, Kind.DUPLEX)),
        defect(
            "clears both flags of a duplex transfer, whichever it saw",
            Rule.STREAM_3,
            "did not return|never reported",
            board -> clearingUnseenFlags(board, Kind.DUPLEX)),
        defect(
            "reads the other line's status for the receive channel",
            Rule.STREAM_3,
            "repeats for ever",
            board ->
                new HandledStreams(board) {
                  @Override
                  void handle() {
                    int receiver = duplex ? 1 << pair.second() : 0;
                    take(Datasheet.INTS0, ~receiver);
                    take(Datasheet.INTS1, receiver);
                  }
                }),
        defect(
            "serves no flag of a stream that it is stopping",
            Rule.STREAM_4,
            "repeats for ever",
            board ->
                new HandledStreams(board) {
                  private int served;

                  @Override
                  void forgetEnd(int channel) {
                    super.forgetEnd(channel);
                    served |= 1 << channel;
                  }

                  @Override
                  void handle() {
                    take(Datasheet.INTS0, served);
                  }

                  @Override
                  void stop() {
                    served = 0;
                    super.stop();
                  }
                }));
  }

  private static PlainStreams clearingUnseenFlags(Board board, Kind kind, Kind... others) {
    return new HandledStreams(board) {
      @Override
      public StreamDeclaration declaration() {
        return StreamDeclaration.of(Ownership.OWNED, kind, others);
      }

      @Override
      void handle() {
        ended |= cpu.load32(Datasheet.INTS0);
        cpu.store32(Datasheet.INTS0, 1 << pair.first() | 1 << pair.second());
      }
    };
  }

  private static Stream<Defect> restarting() {
    return Stream.of(
        defect(
            "leaves words in the SPI when aborted",
            Rule.STREAM_8,
            "had left words in the SPI",
            board ->
                new PlainStreams(board) {
                  @Override
                  void afterAbort() {}
                }),
        defect(
            "empties the SPI before a start, while it may still be sending",
            Rule.STREAM_8,
            "had left words in the SPI",
            board ->
                new PlainStreams(board) {
                  @Override
                  void afterAbort() {}

                  @Override
                  void startBoth() {
                    discardAnswers();
                    super.startBoth();
                  }
                }),
        defect(
            "takes the flag of an abort for the next stream's end",
            Rule.STREAM_4,
            "a stream that was aborted",
            board ->
                new HandledStreams(board) {
                  private boolean aborted;

                  @Override
                  void afterAbort() {
                    super.afterAbort();
                    aborted = true;
                  }

                  @Override
                  void forgetEnd(int channel) {
                    if (!aborted || hasQueued()) {
                      super.forgetEnd(channel);
                    }
                  }
                }));
  }

  private static Stream<Defect> fencing() {
    return Stream.of(
        defect(
            "fences a queued buffer only once it has set the chain",
            Rule.STREAM_5,
            "the last store to buf1 and the trigger",
            board ->
                new PlainStreams(board) {
                  @Override
                  void release() {
                    if (!hasQueued()) {
                      super.release();
                    }
                  }

                  @Override
                  void link(int pointer, Memory next) {
                    chain(active, spare);
                    cpu.fence();
                    super.link(pointer, next);
                  }
                }),
        defect(
            "swaps without a fence",
            Rule.STREAM_5,
            "observing the end and giving buf0 back",
            board ->
                new PlainStreams(board) {
                  @Override
                  void acquire() {
                    if (!hasQueued()) {
                      super.acquire();
                    }
                  }
                }));
  }

  private static Defect defect(
      String name, Rule rule, String message, Function<Board, PlainStreams> driver) {
    return new Defect(PlainStreams.subject(name, driver), rule, message);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("races")
  void raceIsFoundByTheSweepBeforeAnyRandomTry(Defect race) {
    RuleResult result = new Certifier(race.subject(), new Settings(1, 1)).check(race.rule());
    assertThat(result.status()).isEqualTo(Status.FAIL);
    assertThat(result.effort().hazards()).isOne();
    assertThat(result.counterexample().scenario().schedule()).isEqualTo(Schedule.FASTEST);
  }

  static Stream<Defect> races() {
    return Stream.of(swapping().limit(1), stopping().limit(1), handling().limit(2))
        .flatMap(it -> it);
  }
}
