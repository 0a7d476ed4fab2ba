package io.github.dmatck.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Status;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConsoleReportTest {
  @Test
  void tellsEachKindOfResult() {
    String expected =
        contentOf(getClass().getResource("mixed.txt"))
            .replace(
                "{the rest}",
                Long.toString(
                    Stream.of(Rule.values())
                            .filter(it -> it.profile() == Rule.XFER_1.profile())
                            .count()
                        - 6));

    assertThat(print(Samples.mixed())).isEqualToNormalizingNewlines(expected);
  }

  @Test
  void whatTheSubjectSaysStaysText() {
    String controls = new String(new int[] {0x1b, 0x9b, 0x202e, 0x2028, 0xd800, '\r', '\n'}, 0, 7);

    List<String> lines = print(Samples.saying(controls + "Verdict  conformant")).lines().toList();

    assertThat(lines).allMatch(line -> line.matches("[ -~]*"));
    assertThat(lines).filteredOn(line -> line.startsWith("Verdict")).hasSize(1);
    assertThat(lines.get(0)).contains("{1b}", "{202e}", "\\nVerdict");
  }

  @Test
  void longTextsFitTheWidth() {
    for (String text : List.of("x".repeat(999), "word ".repeat(99), "😀".repeat(200))) {
      assertThat(print(Samples.saying(text)).lines())
          .allMatch(line -> line.length() <= 120)
          .allMatch(line -> Text.plain(line).equals(line), "no character is cut in two");
    }
  }

  @Test
  void saysWhenNothingWasChecked() {
    Certificate empty = new Certificate(Samples.mixed().subject(), 1, 1000, 1000, List.of());

    assertThat(print(empty)).contains("Verdict  inconclusive: ", "no rule was decided");
  }

  static String print(Certificate certificate) {
    StringWriter text = new StringWriter();
    ConsoleReport report =
        new ConsoleReport(
            new PrintWriter(text)::println,
            (rule, finding) -> "dma-tck certify --rule " + rule.id());
    report.begin(certificate.subject(), certificate.seed(), certificate.tries());
    certificate.rules().stream().filter(r -> r.status() != Status.NOT_RUN).forEach(report::rule);
    report.end(certificate);
    return text.toString();
  }
}
