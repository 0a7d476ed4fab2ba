package io.github.dmatck.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Datasheet;
import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.profiles.transfer.PlainDriver;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.subject.JavaSubject;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each defect is one finding, and no rule passes that was seen to break. */
class FindingsTest {
  static Stream<Arguments> crashes() {
    Consumer<Board> hangs =
        board -> {
          while (true) {
            board.cpu().load32(Datasheet.N_CHANNELS);
          }
        };
    Consumer<Board> asserts =
        board -> {
          throw new AssertionError("oops");
        };
    Consumer<Board> faults = board -> board.cpu().load32(0x2000_0001);
    return Stream.of(
        Arguments.of(hangs, Crash.Cause.HANG, "wait did not return within"),
        Arguments.of(asserts, Crash.Cause.THROW, "wait threw AssertionError: oops"),
        Arguments.of(faults, Crash.Cause.FAULT, "wait faulted"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("crashes")
  void crashInWaitIsOneFindingThatBlocksTheRest(
      Consumer<Board> misdeed, Crash.Cause cause, String message) {
    List<RuleResult> results =
        certify(
            board ->
                new PlainDriver(board) {
                  @Override
                  protected void finish(TransferRequest job) {
                    misdeed.accept(board);
                  }
                });

    Finding finding = onlyFinding(results, Rule.XFER_6);
    assertThat(finding.message()).startsWith(message);
    assertThat(finding.cure()).isEqualTo(cause.cure());
    assertThat(finding.crash().stack().get(0)).startsWith("FindingsTest.java:");
    assertThat(results)
        .filteredOn(it -> it.status() != Status.NOT_APPLICABLE && !it.failed())
        .hasSizeGreaterThan(10)
        .allMatch(it -> it.blockedBy() == Rule.XFER_6);
  }

  @Test
  void badCastIsOneRefusalWithItsException() {
    List<RuleResult> results =
        certify(
            board ->
                new PlainDriver(board) {
                  @Override
                  protected void checkWords(TransferRequest job) {
                    super.checkWords(job);
                    ((Memory) job.source()).length();
                  }
                });

    Crash crash = onlyFinding(results, Rule.XFER_1).crash();
    assertThat(crash.cause()).isEqualTo(Crash.Cause.REFUSAL);
    assertThat(crash.thrown()).isInstanceOf(ClassCastException.class);
    assertThat(crash.origin()).matches("FindingsTest.java:\\d+ in checkWords");
  }

  @Test
  void crashInAbortLeavesOtherRulesJudged() {
    List<RuleResult> results =
        certify(
            board ->
                new PlainDriver(board) {
                  @Override
                  protected void stop(TransferRequest job) {
                    throw new UnsupportedOperationException();
                  }
                });

    onlyFinding(results, Rule.XFER_7);
    assertThat(on(results, Rule.XFER_9).blockedBy()).isEqualTo(Rule.XFER_7);
    assertThat(on(results, Rule.XFER_1).status()).isEqualTo(Status.PASS);
  }

  @Test
  void countInBytesDoesNotPassTheRuleAboutCounts() {
    Certifier certifier =
        certifier(
            board ->
                new PlainDriver(board) {
                  @Override
                  protected int count(TransferRequest job) {
                    return super.count(job) * job.wordSize();
                  }
                });

    List<RuleResult> results = certifier.checkAll(List.of(Rule.XFER_1), it -> {});

    assertThat(results).extracting(RuleResult::rule).containsExactly(Rule.XFER_1, Rule.XFER_2);
    assertThat(results.get(0).blockedBy()).isEqualTo(Rule.XFER_2);
    onlyFinding(results, Rule.XFER_2);
  }

  @Test
  void distinctDefectsAreEachNamedAndThreeShownInFull() {
    List<RuleResult> results = certify(Careless::new);

    assertThat(results)
        .filteredOn(RuleResult::failed)
        .extracting(RuleResult::rule)
        .containsExactly(Rule.XFER_4, Rule.XFER_13);
    assertThat(on(results, Rule.XFER_13).findings())
        .extracting(Finding::message)
        .hasSize(4)
        .doesNotHaveDuplicates()
        .allMatch(
            it -> it.matches(".*(CHAIN_TO|pending interrupt|interrupt enable|aborted channel).*"));
    assertThat(on(results, Rule.XFER_13).findings())
        .filteredOn(it -> it.counterexample() != null)
        .hasSize(3);
  }

  @Test
  void findingThatTheBaselineLacksComesFirstAndInFull() {
    for (String tag : List.of("main", "chain", "flag", "mask")) {
      Finding first =
          new Certifier(JavaSubject.transfer("test", Careless::new), new Settings(1, 100))
              .knowing((rule, other) -> !other.equals(tag))
              .check(Rule.XFER_13)
              .findings()
              .get(0);

      assertThat(first.tag()).isEqualTo(tag);
      assertThat(first.counterexample()).isNotNull();
    }
  }

  /** Harms other channels in four ways, and has no release fence. */
  private static final class Careless extends PlainDriver {
    Careless(Board board) {
      super(board);
    }

    @Override
    protected void release() {
      cpu.store32(Datasheet.INTE0, 0);
    }

    @Override
    protected int control(TransferRequest job) {
      return super.control(job) & ~Datasheet.CHAIN_TO;
    }

    @Override
    protected void acknowledge(TransferRequest job) {
      cpu.store32(Datasheet.INTR, -1);
    }

    @Override
    protected void stop(TransferRequest job) {
      cpu.store32(Datasheet.CHAN_ABORT, -1);
      awaitIdle(job);
    }
  }

  private static Finding onlyFinding(List<RuleResult> results, Rule rule) {
    assertThat(results)
        .flatMap(RuleResult::findings)
        .hasSize(1)
        .isEqualTo(on(results, rule).findings());
    return on(results, rule).findings().get(0);
  }

  private static RuleResult on(List<RuleResult> results, Rule rule) {
    return results.stream().filter(it -> it.rule() == rule).findAny().orElseThrow();
  }

  private static List<RuleResult> certify(Function<Board, PlainDriver> driver) {
    return certifier(driver).checkAll(Profile.TRANSFER.rules(), result -> {});
  }

  private static Certifier certifier(Function<Board, PlainDriver> driver) {
    return new Certifier(JavaSubject.transfer("test", driver), new Settings(1, 300));
  }
}
