package io.github.dmatck.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.subject.UnusableInputException;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselineTest {
  private static final RuleResult FAILURE = RuleResult.untried(Rule.XFER_9, Status.FAIL, "a\nb");
  private static final RuleResult MENDED = RuleResult.untried(Rule.XFER_1, Status.PASS, "");

  @ParameterizedTest
  @CsvSource({"UTF-8,naïve 表", "UTF-16LE,表", "UTF-16BE,表", "UTF-32LE,表", "UTF-32BE,表"})
  void unicodeMeansTheSameAndIsKept(String charset, String reason) {
    for (String mark : List.of("", "\uFEFF")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        String kept = mark + end + "format 1" + end + "xfer-2 " + reason;
        Baseline baseline = parse(kept + end + "XFER-1 old" + end, charset);

        assertThat(reasonOf(Rule.XFER_2, baseline)).isEqualTo(reason);
        assertThat(baseline.problemsWith(List.of())).isEmpty();
        assertThat(baseline.updated(List.of(MENDED, FAILURE)))
            .isEqualTo((kept + end + "XFER-9  a b" + end).getBytes(Charset.forName(charset)));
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
        .isEqualTo((kept + "\r\nXFER-9  a b\r\n").getBytes(Charset.forName(charset)));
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
    "format 2, this kit reads format 1",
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
        .isEqualTo("# ours\nXFER-2 not run\n# XFRE-5 typo\nXFER-9  a b\n");
  }

  private static Baseline parse(String text, String charset) {
    return Baseline.parse("known", text.getBytes(Charset.forName(charset)));
  }

  private static String reasonOf(Rule rule, Baseline baseline) {
    return baseline.apply(RuleResult.untried(rule, Status.FAIL, "")).knownReason();
  }
}
