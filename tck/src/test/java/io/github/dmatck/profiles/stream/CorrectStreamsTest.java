package io.github.dmatck.profiles.stream;

import static io.github.dmatck.profiles.stream.PlainStreams.subject;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Datasheet;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import io.github.dmatck.subject.Subject;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CorrectStreamsTest {
  private static final Settings SETTINGS = new Settings(1, Settings.DEFAULT_TRIES);

  static Stream<Named<Subject>> subjects() {
    return Stream.of(
            subject("chains", PlainStreams::new),
            subject(
                "empties the SPI before each exchange",
                board ->
                    new PlainStreams(board) {
                      @Override
                      void afterAbort() {}

                      @Override
                      void arm(int channel, Endpoint source, Endpoint destination) {
                        if (duplex) {
                          emptySpi();
                        }
                        super.arm(channel, source, destination);
                      }
                    }),
            subject("waits for its handler", HandledStreams::new),
            subject(
                "starts the next buffer in its handler", CorrectStreamsTest::restartingInHandler),
            subject(
                "restarts in software, and waits when dropped",
                board ->
                    new PlainStreams(board) {
                      @Override
                      void link(int pointer, Memory next) {}

                      @Override
                      void handOver() {
                        awaitIdle(active);
                        trigger(1 << spare);
                      }

                      @Override
                      void drop() {
                        awaitIdle(active);
                        super.drop();
                      }
                    }),
            subject(
                "pauses and leaks when dropped, on one pair",
                board ->
                    new PlainStreams(board) {
                      @Override
                      public StreamDeclaration declaration() {
                        return super.declaration().onlyOn(new ChannelPair(7, 3)).withWordSizes(2);
                      }

                      @Override
                      void drop() {
                        cpu.store32(
                            Datasheet.address(active, Datasheet.AL1_CTRL),
                            control(active) & ~Datasheet.EN);
                      }
                    }),
            subject(
                "starts transmit first, with interrupts masked",
                board ->
                    new PlainStreams(board) {
                      @Override
                      void startBoth() {
                        boolean masked = cpu.maskInterrupts();
                        trigger(1 << pair.first());
                        trigger(1 << pair.second());
                        cpu.restoreInterrupts(masked);
                      }
                    }))
        .map(subject -> Named.of(subject.name(), subject));
  }

  private static PlainStreams restartingInHandler(Board board) {
    return new HandledStreams(board) {
      private boolean waiting;

      @Override
      void link(int pointer, Memory next) {
        boolean masked = cpu.maskInterrupts();
        waiting = true;
        startWaiting();
        cpu.restoreInterrupts(masked);
      }

      @Override
      void handle() {
        super.handle();
        startWaiting();
      }

      private void startWaiting() {
        if (waiting && hasEnded(active)) {
          waiting = false;
          trigger(1 << spare);
        }
      }

      @Override
      void stop() {
        waiting = false;
        super.stop();
      }
    };
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("subjects")
  void passesEveryRule(Subject subject) {
    assertThat(new Certifier(subject, SETTINGS).checkAll(Profile.STREAM.rules(), it -> {}))
        .filteredOn(it -> it.status() != Status.NOT_APPLICABLE)
        .hasSize(6)
        .allSatisfy(it -> assertThat(it.status()).as(it.message()).isEqualTo(Status.PASS))
        .allSatisfy(it -> assertThat(it.findings()).isEmpty());
  }

  @Test
  void duplexAloneIsJudgedOnlyByItsRules() {
    Subject subject =
        subject(
            "duplex alone",
            board ->
                new PlainStreams(board) {
                  @Override
                  public StreamDeclaration declaration() {
                    return StreamDeclaration.of(Ownership.OWNED, Kind.DUPLEX);
                  }
                });
    Certifier certifier = new Certifier(subject, SETTINGS);
    assertThat(certifier.check(Rule.STREAM_1).message()).contains("no double buffering");
    assertThat(certifier.check(Rule.STREAM_5).status()).isEqualTo(Status.NOT_APPLICABLE);
    assertThat(certifier.check(Rule.STREAM_4).status()).isEqualTo(Status.PASS);
  }
}
