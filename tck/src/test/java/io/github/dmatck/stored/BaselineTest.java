package io.github.dmatck.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Tags;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselineTest {
  private static final RuleResult FAILURE = RuleResult.untried(Rule.XFER_9, Status.FAIL, "a\nb");
  private static final RuleResult MENDED = RuleResult.untried(Rule.XFER_1, Status.PASS, "");

  @ParameterizedTest
  @CsvSource({"UTF-8,naïve 表", "UTF-16LE,表", "UTF-16BE,表", "UTF-32LE,表", "UTF-32BE,表"})
  void unicodeMeansTheSameAndIsRewrittenAsUtf8(String charset, String reason) {
    for (String mark : List.of("", "\uFEFF")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        String kept = end + "format 1" + end + "xfer-2 " + reason;
        Baseline baseline = parse(mark + kept + end + "XFER-1 old" + end, charset);

        assertThat(reasonOf(Rule.XFER_2, baseline)).isEqualTo(reason);
        assertThat(baseline.problemsWith(List.of())).isEmpty();
        assertThat(new String(baseline.updated(List.of(MENDED, FAILURE)), UTF_8))
            .isEqualTo(
                (charset.equals("UTF-8") ? mark : "")
                    + (kept.replace("format 1", "format 2") + end + "XFER-9/main  a b" + end));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,'\u00A0naïve …'",
    "windows-1251,' нет деструктора'",
    "IBM850,'\u00A0naïve à'",
    "Shift_JIS,'\u3000表示、ソ'",
    "GBK,'\u3000没有析构'",
    "Big5,' 許功蓋'",
    "EUC-KR,' 소멸자'"
  })
  void codePageListsTheSameRulesAndIsKept(String charset, String reason) {
    String kept = "#" + reason + "\r\nXFER-2" + reason;
    Baseline baseline = parse("XFER-1 old\r\n" + kept, charset);

    assertThat(reasonOf(Rule.XFER_2, baseline)).isNotEmpty();
    assertThat(baseline.problemsWith(List.of())).isEmpty();
    assertThat(baseline.updated(List.of(MENDED, FAILURE)))
        .isEqualTo((kept + "\r\nXFER-9/main  a b\r\n").getBytes(Charset.forName(charset)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void emptyFileListsNothing(String charset) {
    for (String text : List.of("", "\n", "\uFEFF", "\uFEFF\r\n")) {
      Baseline baseline = parse(text, charset);

      assertThat(baseline.problemsWith(List.of())).isEmpty();
      assertThat(reasonOf(Rule.XFER_9, written(baseline, FAILURE))).isEqualTo("a b");
    }
  }

  @Test
  void strayByteInUtf8SpoilsNothingElse() {
    String bytes = new String("\uFEFFXFER-2 表 na".getBytes(UTF_8), ISO_8859_1) + "ïve\n";
    Baseline baseline = parse(bytes, "ISO-8859-1");

    assertThat(reasonOf(Rule.XFER_2, baseline)).isEqualTo("表 naïve");
    assertThat(baseline.updated(List.of())).isEqualTo(bytes.getBytes(ISO_8859_1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\txfer-9:\tsee #12 \t",
        "\u00A0XFER-9\u00A0see #12\u00A0",
        "XFER-9 see #12 # since May",
        "XFER-9 # see #12",
        "format 1 # ours\n \u00A0\n  # XFER-1 x\n\uFEFFXFER-9 see #12\n\u001A"
      })
  void spacesCaseAndCommentsChangeNothing(String text) {
    Baseline baseline = parse(text, "UTF-8");

    assertThat(reasonOf(Rule.XFER_9, baseline)).isEqualTo("see #12");
    assertThat(baseline.problemsWith(List.of(MENDED))).isEmpty();
  }

  @Test
  void whatIsNoBaselineIsRefused() {
    assertThatThrownBy(() -> parse("\u007FELF\1\1\1\0\0\0\0\0", "UTF-8"))
        .hasMessageContaining("is not text");
    assertThatThrownBy(() -> Baseline.parse("known", new byte[] {-1, -2, '#', 0, 'a'}))
        .hasMessageContaining("it is cut");
    assertThat(parse("\n".repeat(Baseline.MAX_LINES), "UTF-8").problemsWith(List.of())).isEmpty();
    assertThatThrownBy(() -> parse("\n".repeat(Baseline.MAX_LINES + 1), "UTF-8"))
        .hasMessageContaining("may have 10000 lines");
  }

  @ParameterizedTest
  @CsvSource({"'', it fails", "'# a\nXFER-1 b', a XFER-1 b", "naïve #1, naïve #1"})
  void anyMessageBecomesOneReason(String message, String reason) {
    byte[] written =
        Baseline.NONE.updated(List.of(RuleResult.untried(Rule.XFER_9, Status.FAIL, message)));

    assertThat(reasonOf(Rule.XFER_9, Baseline.parse("known", written))).isEqualTo(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "XFER-9, line 1: XFER-9 has no reason",
    "XFER-9 a|xfer-9 b, line 2: xfer-9 is listed twice",
    "format 3, this kit reads formats 1 and 2",
    ": a reason, does not start with a rule's id"
  })
  void malformedLinesAreRefused(String lines, String complaint) {
    assertThatThrownBy(() -> parse(lines.replace('|', '\n'), "UTF-8"))
        .isInstanceOf(UnusableInputException.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void onlyRulesThatWereDecidedCanBeStale() {
    Baseline baseline = parse("XFER-1 a\nXFER-2 b\nXFER-3 c\nXFER-4 d\nXFRE-5 e", "UTF-8");

    assertThat(
            baseline.problemsWith(
                List.of(
                    RuleResult.untried(Rule.XFER_1, Status.PASS, ""),
                    RuleResult.untried(Rule.XFER_2, Status.NOT_APPLICABLE, ""),
                    RuleResult.untried(Rule.XFER_3, Status.INCONCLUSIVE, ""))))
        .satisfiesExactly(
            problem -> assertThat(problem).contains("line 5", "no rule 'XFRE-5'"),
            problem -> assertThat(problem).contains("line 1", "now passes"),
            problem -> assertThat(problem).contains("line 2", "does not apply"));
  }

  @Test
  void updatingLosesNoCommentAndNoReasonThatStillHolds() {
    Baseline baseline = parse("# ours\nXFER-1 old\nXFER-2 not run\nXFRE-5 typo", "UTF-8");

    assertThat(baseline.updated(List.of(RuleResult.untried(Rule.XFER_1, Status.PASS, ""), FAILURE)))
        .asString(UTF_8)
        .isEqualTo("# ours\nXFER-2 not run\n# XFRE-5 typo\nXFER-9/main  a b\n");
  }

  @Test
  void lineForOneFindingAcceptsNoOther() {
    Baseline first = written(Baseline.NONE, result(Status.FAIL, "chain"));
    RuleResult both = result(Status.FAIL, "chain", "mask");

    assertThat(first.apply(result(Status.FAIL, "chain")).status()).isEqualTo(Status.KNOWN_FAILURE);
    assertThat(first.apply(both).status()).isEqualTo(Status.FAIL);
    assertThat(first.apply(both).message()).isEqualTo("it is mask");
    assertThat(first.apply(both).findings())
        .extracting(Finding::known)
        .containsExactly(true, false);
    assertThat(first.apply(result(Status.FAIL, "chain+hang")).status()).isEqualTo(Status.FAIL);
    assertThat(written(first, both).apply(both).knownReason()).isEqualTo("it is chain; it is mask");
  }

  @Test
  void eachCrashInOneFileNeedsItsOwnLine() {
    Baseline one = written(Baseline.NONE, result(Status.FAIL, "crash-a.rs"));
    RuleResult two = result(Status.FAIL, "crash-a.rs", "crash-a.rs+hang");

    assertThat(one.apply(two).isKnown()).isFalse();
    assertThat(written(one, two).apply(two).isKnown()).isTrue();
  }

  @Test
  void lineIsStaleOnceItsFindingIsGoneThoughTheRuleStillFails() {
    Baseline baseline = parse("XFER-13/chain a\nxfer-13/MASK: b\nXFER-13/H26 c\n", "UTF-8");
    RuleResult result = result(Status.FAIL, "mask");

    assertThat(baseline.problemsWith(result))
        .containsExactly("known, line 1: XFER-13/chain is no longer found. Delete the line.");
    assertThat(baseline.updated(List.of(result)))
        .asString(UTF_8)
        .isEqualTo("xfer-13/MASK: b\nXFER-13/H26 c\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"H26", "H25+H26", Tags.UNJUDGED, Tags.UNREACHED})
  void undecidedRuleIsAcceptedButNotItsFailure(String tag) {
    RuleResult undecided = result(Status.INCONCLUSIVE, tag);
    Baseline baseline = written(Baseline.NONE, undecided);

    assertThat(baseline.apply(undecided).status()).isEqualTo(Status.INCONCLUSIVE);
    assertThat(baseline.apply(undecided).isKnown()).isTrue();
    assertThat(baseline.apply(result(Status.INCONCLUSIVE, "H47")).isKnown()).isFalse();
    assertThat(baseline.apply(result(Status.FAIL, Tags.MAIN)).isKnown()).isFalse();
    assertThat(baseline.problemsWith(RuleResult.untried(Rule.XFER_13, Status.PASS, ""))).hasSize(1);
  }

  @Test
  void lineWithoutTagAcceptsEveryBreachButNoRuleThatWentUnchecked() {
    Baseline baseline = parse("format 1\nXFER-13 any", "UTF-8");

    assertThat(baseline.apply(result(Status.FAIL, "chain", "mask")).knownReason()).isEqualTo("any");
    assertThat(baseline.apply(result(Status.INCONCLUSIVE, "H26")).isKnown()).isTrue();
    assertThat(baseline.apply(result(Status.INCONCLUSIVE, Tags.UNREACHED)).isKnown()).isFalse();
    assertThat(baseline.updated(List.of(result(Status.FAIL, "mask"))))
        .asString(UTF_8)
        .isEqualTo("format 1\nXFER-13 any");
  }

  @ParameterizedTest
  @CsvSource({
    "src/dma.rs:26, hal-0.2/src/dma.rs:131, crash-dma.rs",
    "Hal.java:7 in lambda$start$0, Hal.java:90 in lambda$start$4, crash-Hal.java-in-lambda-start"
  })
  void crashKeepsItsTagWhenItsLineMoves(String before, String after, String tag) {
    assertThat(Tags.ofCrash(before)).isEqualTo(Tags.ofCrash(after)).isEqualTo(tag);
  }

  private static RuleResult result(Status status, String... tags) {
    List<Finding> findings =
        Stream.of(tags)
            .map(it -> Finding.of(Rule.XFER_13, "it is " + it, List.of(), null).tagged(it))
            .toList();
    return RuleResult.of(Rule.XFER_13, status, RuleResult.Effort.NONE, findings);
  }

  private static Baseline written(Baseline old, RuleResult result) {
    return Baseline.parse("known", old.updated(List.of(result)));
  }

  private static Baseline parse(String text, String charset) {
    return Baseline.parse("known", text.getBytes(Charset.forName(charset)));
  }

  private static String reasonOf(Rule rule, Baseline baseline) {
    return baseline.apply(RuleResult.untried(rule, Status.FAIL, "")).knownReason();
  }
}
