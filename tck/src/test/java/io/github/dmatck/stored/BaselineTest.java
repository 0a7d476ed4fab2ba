package io.github.dmatck.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.subject.UnusableInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
  private static final RuleResult FAILURE = RuleResult.untried(Rule.XFER_9, Status.FAIL, "a\nb");

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void meansTheSameHoweverItWasSaved(String charset, boolean marked, @TempDir Path folder)
      throws IOException {
    String text =
        (marked ? "\uFEFF" : "") + "# known\r\n\r\nformat 1\r\n\txfer-9:\tnaïve drop \r\n";
    Path file = Files.write(folder.resolve("known"), text.getBytes(Charset.forName(charset)));

    Baseline baseline = Baseline.read(file);

    assertThat(baseline.apply(FAILURE)).isEqualTo(FAILURE.known("naïve drop"));
    assertThat(baseline.problemsWith(List.of(FAILURE))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "XFER-9, line 1: XFER-9 has no reason",
    "XFER-9 a|xfer-9 b, line 2: xfer-9 is listed twice",
    "format 2, this kit reads format 1",
    ": a reason, does not start with a rule's id"
  })
  void malformedLinesAreRefused(String lines, String complaint) {
    assertThatThrownBy(() -> Baseline.parse("known", lines.replace('|', '\n')))
        .isInstanceOf(UnusableInputException.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void onlyRulesThatWereDecidedCanBeStale() {
    Baseline baseline = Baseline.parse("known", "XFER-1 a\nXFER-2 b\nXFER-3 c\nXFER-4 d\nXFRE-5 e");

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
    Baseline baseline = Baseline.parse("known", "# ours\nXFER-1 old\nXFER-2 not run\nXFRE-5 typo");

    assertThat(
            baseline.updatedText(
                List.of(RuleResult.untried(Rule.XFER_1, Status.PASS, ""), FAILURE)))
        .isEqualTo("# ours\nXFER-2 not run\n# XFRE-5 typo\nXFER-9  a b\n");
  }
}
