package io.github.dmatck.profiles.serial;

import static io.github.dmatck.profiles.serial.PlainPort.subject;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Seeds;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.StackFrame;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.DefectChecks;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialCall.Operation;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialDeclaration.Calls;
import io.github.dmatck.spi.SerialDeclaration.Feature;
import io.github.dmatck.spi.SerialDriver;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SerialDefectsTest implements DefectChecks {
  static Stream<Subject> correct() {
    return Stream.of(
        subject("an SPI with futures", PlainSpi::new),
        subject("a UART with futures", PlainUart::new),
        subject("an SPI that blocks", board -> with(Calls.BLOCK, new PlainSpi(board))),
        subject(
            "a UART that aborts", board -> with(Calls.CALL_BACK_OR_ABORT, new PlainUart(board))),
        subject(
            "a UART that reads from now",
            board ->
                new PlainUart(board) {
                  @Override
                  public List<SerialDeclaration> drivers() {
                    return List.of(super.drivers().get(0).offering(Feature.READS_FROM_NOW));
                  }

                  @Override
                  int read(SerialCall call, int count) {
                    drain();
                    return super.read(call, count);
                  }
                }));
  }

  static Stream<Defect> defects() {
    return Stream.of(
        new Defect(
            subject(
                "drops the fraction of its divisor",
                board ->
                    new PlainUart(board) {
                      @Override
                      public SerialDriver open(int driver, int bitsPerSecond) {
                        return super.open(driver, 7_812_500 / (7_812_500 / bitsPerSecond));
                      }
                    }),
            Rule.SERIAL_1,
            "a wrong rate"),
        new Defect(
            subject(
                "only reads, and rounds its divider down",
                board ->
                    new PlainSpi(board) {
                      @Override
                      public List<SerialDeclaration> drivers() {
                        return List.of(
                            super.drivers()
                                .get(0)
                                .only(Operation.READ)
                                .offering(Feature.SETS_RATE));
                      }
                    }),
            Rule.SERIAL_2,
            "a wrong rate"),
        new Defect(
            subject(
                "cuts a length to 8 bits",
                board ->
                    new PlainUart(board) {
                      @Override
                      void start(int channel, int from, int to, int count, int dreq) {
                        super.start(
                            channel, from, to, channel == TX ? (count - 1) % 256 + 1 : count, dreq);
                      }
                    }),
            Rule.SERIAL_1,
            "write sent only"),
        new Defect(
            subject(
                "has no channel to make the clock",
                board ->
                    new PlainSpi(board) {
                      @Override
                      public List<SerialDeclaration> drivers() {
                        return List.of(super.drivers().get(0).only(Operation.READ));
                      }

                      @Override
                      void startBoth(int from, int to, int count) {
                        start(RX, DR, to, count, 19);
                      }
                    }),
            Rule.SERIAL_2,
            "nothing wakes its task"),
        new Defect(
            subject(
                "sends the filler in place of the source",
                board ->
                    new PlainSpi(board) {
                      @Override
                      void startBoth(int from, int to, int count) {
                        super.startBoth(cell, to, count);
                      }
                    }),
            Rule.SERIAL_2,
            "transfer.* sent 0x0 as"),
        new Defect(
            subject(
                "keeps its filler in a frame that ends",
                board ->
                    new PlainSpi(board) {
                      private int local;

                      @Override
                      int filler() {
                        return -1;
                      }

                      @Override
                      boolean steps(int address) {
                        return address != local;
                      }

                      @Override
                      void startBoth(int from, int to, int count) {
                        try (StackFrame frame = cpu.pushFrame(4)) {
                          local = frame.address();
                          super.startBoth(from == -1 ? local : from, to, count);
                        }
                      }
                    }),
            Rule.SERIAL_3,
            "stack frame that has ended"),
        new Defect(
            subject(
                "leaves the DMA running when dropped",
                board ->
                    new PlainUart(board) {
                      @Override
                      void stop() {}
                    }),
            Rule.SERIAL_3,
            "after the drop returned"),
        new Defect(
            subject(
                "flushes only the FIFO",
                board ->
                    new PlainUart(board) {
                      @Override
                      void flush() {
                        while ((cpu.load32(FR) & 1 << 7) == 0) {
                          cpu.idle(16);
                        }
                      }
                    }),
            Rule.SERIAL_4,
            "before the last bit had left"),
        new Defect(
            subject(
                "takes a write for over when the FIFO is loaded",
                board ->
                    new PlainSpi(board) {
                      @Override
                      void flush() {}
                    }),
            Rule.SERIAL_4,
            "before the last bit had left"),
        new Defect(
            subject(
                "leaves the answers to a write",
                board ->
                    new PlainSpi(board) {
                      {
                        calls = Calls.BLOCK;
                      }

                      @Override
                      void drain() {}
                    }),
            Rule.SERIAL_5,
            "gave|error"),
        new Defect(
            subject(
                "never clears an error flag",
                board ->
                    new PlainUart(board) {
                      @Override
                      void recover() {
                        drain();
                      }
                    }),
            Rule.SERIAL_5,
            "although nothing was wrong"),
        new Defect(
            subject(
                "empties the FIFO only after a whole write",
                board ->
                    new PlainSpi(board) {
                      @Override
                      void prepare() {
                        cpu.store32(IMSC, 1);
                      }

                      @Override
                      void write(SerialCall call, int from, int count) {
                        if (count > 0) {
                          start(TX, from, DR, count, 18);
                          if (await(call, () -> !isBusy(TX))) {
                            super.prepare();
                          }
                        }
                      }
                    }),
            Rule.SERIAL_6,
            "gave|error|sent"),
        new Defect(
            subject(
                "overlooks a parity error",
                board ->
                    new PlainUart(board) {
                      @Override
                      int errors() {
                        return super.errors() & ~(1 << 8);
                      }
                    }),
            Rule.SERIAL_7,
            "in spite of a parity error"),
        new Defect(
            subject(
                "overlooks an overrun",
                board ->
                    new PlainUart(board) {
                      @Override
                      int errors() {
                        return super.errors() & ~(1 << 10);
                      }
                    }),
            Rule.SERIAL_7,
            "in spite of an overrun"),
        new Defect(
            subject(
                "stores its waker after looking at BUSY",
                board ->
                    new PlainUart(board) {
                      @Override
                      boolean await(SerialCall call, BooleanSupplier over) {
                        waker = () -> {};
                        if (over.getAsBoolean()) {
                          return true;
                        }
                        waker = call::wake;
                        return call.sleep() && super.await(call, over);
                      }
                    }),
            Rule.SERIAL_8,
            "nothing wakes its task"),
        new Defect(
            subject(
                "starts transmit first, and misses an overrun",
                board ->
                    new PlainSpi(board) {
                      @Override
                      void startBoth(int from, int to, int count) {
                        start(TX, from, DR, count, 18);
                        start(RX, DR, to, count, 19);
                      }

                      @Override
                      boolean hasOverrun() {
                        return false;
                      }
                    }),
            Rule.SERIAL_8,
            "nothing wakes its task"));
  }

  @ParameterizedTest
  @MethodSource("correct")
  void correctDriverPassesAllThatApplies(Subject subject) {
    assertThat(
            new Certifier(subject, new Settings(1, 500)).checkAll(Profile.SERIAL.rules(), it -> {}))
        .filteredOn(it -> it.status() != Status.NOT_APPLICABLE)
        .hasSizeGreaterThan(5)
        .allSatisfy(
            it ->
                assertThat(it.status())
                    .as(subject.name() + ": " + it.message())
                    .isEqualTo(Status.PASS))
        .allSatisfy(it -> assertThat(it.findings()).isEmpty());
  }

  @Test
  void hangOfStarvedReceiverIsCaveatOnEverySeed() {
    Subject subject =
        subject(
            "never looks at the overrun",
            board ->
                new PlainSpi(board) {
                  @Override
                  boolean hasOverrun() {
                    return false;
                  }
                });

    for (int seed : Seeds.due()) {
      RuleResult result =
          new Certifier(subject, new Settings(seed, Settings.DEFAULT_TRIES)).check(Rule.SERIAL_8);

      assertThat(result.status()).isEqualTo(Status.PASS);
      assertThat(result.caveats()).singleElement().asString().contains("H14");
    }
  }

  /** A baseline that accepts a mark which the DMA takes must not accept one in the FIFO too. */
  @Test
  void overrunIsTriedWithItsMarkInTheFifoAndStillToCome() {
    Subject subject =
        defects()
            .filter(it -> it.message().equals("in spite of an overrun"))
            .findAny()
            .orElseThrow()
            .subject();

    for (int seed : Seeds.due()) {
      RuleResult result = new Certifier(subject, new Settings(seed, 100)).check(Rule.SERIAL_7);

      assertThat(result.findings().get(0).tag()).isEqualTo("overrun.later+overrun.waiting");
    }
  }

  private static PlainPort with(Calls calls, PlainPort driver) {
    driver.calls = calls;
    return driver;
  }
}
