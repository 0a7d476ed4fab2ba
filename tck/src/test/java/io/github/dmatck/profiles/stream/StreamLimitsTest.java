package io.github.dmatck.profiles.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferDeclaration.Route;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Drivers that take only some requests, with and without the declaration that says so. */
class StreamLimitsTest {
  private static final Settings SETTINGS = new Settings(1, 200);
  private static final StreamDeclaration PLAIN =
      StreamDeclaration.of(Ownership.OWNED, Kind.DOUBLE_BUFFER, Kind.DUPLEX);

  private record Request(boolean duplex, ChannelPair pair, boolean sends, Memory buffer) {}

  private record Limit(String advice, StreamDeclaration declared, Predicate<Request> takes) {
    List<RuleResult> certify(StreamDeclaration declaration) {
      Subject subject =
          PlainStreams.subject(
              advice,
              board ->
                  new PlainStreams(board) {
                    @Override
                    public StreamDeclaration declaration() {
                      return declaration;
                    }

                    @Override
                    void arm(int channel, Endpoint source, Endpoint destination) {
                      boolean sends = source instanceof Memory;
                      if (!takes.test(
                          new Request(
                              duplex, pair, sends, (Memory) (sends ? source : destination)))) {
                        throw new IllegalArgumentException("not supported");
                      }
                      super.arm(channel, source, destination);
                    }
                  });
      return new Certifier(subject, SETTINGS).checkAll(Profile.STREAM.rules(), it -> {});
    }

    @Override
    public String toString() {
      return advice;
    }
  }

  static Stream<Limit> limits() {
    return Stream.of(
        new Limit(
            "kinds as [double-buffer]",
            StreamDeclaration.of(Ownership.OWNED, Kind.DOUBLE_BUFFER),
            it -> !it.duplex()),
        new Limit(
            "routes as [memory-to-peripheral] (withRoutes",
            PLAIN.withRoutes(Route.MEMORY_TO_PERIPHERAL),
            it -> it.duplex() || it.sends()),
        new Limit(
            "word sizes as [4] (withWordSizes",
            PLAIN.withWordSizes(4),
            it -> it.duplex() || it.buffer().wordSize() == 4),
        new Limit(
            "channels as [9, 10, 11] (withChannels",
            PLAIN.withChannels(9, 10, 11),
            it -> Math.min(it.pair().first(), it.pair().second()) >= 9),
        new Limit(
            "channels as [2+3] (onlyOn",
            PLAIN.onlyOn(new ChannelPair(2, 3)),
            it -> it.pair().equals(new ChannelPair(2, 3))),
        lengths(1, 1),
        lengths(4, 255),
        lengths(256, 256));
  }

  private static Limit lengths(int least, int most) {
    return new Limit(
        "lengths as " + least + " to " + most + " words (withLengths",
        PLAIN.withLengths(least, most),
        it -> it.buffer().length() >= least && it.buffer().length() <= most);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("limits")
  void undeclaredLimitIsOneFindingThatNamesTheDeclaration(Limit limit) {
    assertThat(limit.certify(PLAIN).stream().flatMap(it -> it.findings().stream()))
        .extracting(Finding::message)
        .singleElement()
        .asString()
        .contains(limit.advice())
        .doesNotContain(", and its");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("limits")
  void declaredLimitLeavesNoRuleFailedOrUndecided(Limit limit) {
    assertThat(limit.certify(limit.declared()))
        .extracting(RuleResult::status)
        .contains(Status.PASS)
        .isSubsetOf(Status.PASS, Status.NOT_APPLICABLE);
  }

  @Test
  void callerThatEmptiesTheFifosOrNeverAbortsHearsNothingOfThem() {
    for (StreamDeclaration declared :
        List.of(PLAIN.leavingFifosToCaller(), PLAIN.without(Operation.ABORT))) {
      Subject subject =
          PlainStreams.subject(
              "generic",
              board ->
                  new PlainStreams(board) {
                    @Override
                    public StreamDeclaration declaration() {
                      return declared;
                    }

                    @Override
                    void afterAbort() {}
                  });
      assertThat(new Certifier(subject, SETTINGS).checkAll(Profile.STREAM.rules(), it -> {}))
          .filteredOn(it -> it.status() != Status.PASS)
          .allMatch(it -> it.status() == Status.NOT_APPLICABLE)
          .extracting(RuleResult::rule)
          .containsExactly(
              Rule.STREAM_5,
              Rule.STREAM_6,
              Rule.STREAM_7,
              Rule.STREAM_8,
              Rule.STREAM_9,
              Rule.STREAM_10,
              Rule.STREAM_11,
              Rule.STREAM_12);
    }
  }

  @Test
  void limitsThatAdmitNoStreamAreRefused() {
    assertThatThrownBy(() -> PLAIN.withChannels(3, 3)).hasMessageContaining("needs two channels");
    assertThatThrownBy(() -> PLAIN.withRoutes(Route.MEMORY_TO_MEMORY))
        .hasMessageContaining("no route from memory to memory");
    assertThatThrownBy(() -> PLAIN.onlyOn(new ChannelPair(0, 1)).withChannels(1, 2))
        .hasMessageContaining("0+1 is not among the channels [1, 2]");
    Limit huge = lengths(5000, 5000);
    assertThatThrownBy(() -> huge.certify(huge.declared()))
        .hasMessageContaining("no fewer than 5000 words");
  }
}
