package io.github.dmatck.report;

import static io.github.dmatck.report.Samples.HOSTILE;
import static io.github.dmatck.report.Samples.HOSTILE_SPELLED_OUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import io.github.dmatck.result.Certificate;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HostileTextTest {
  private static final Certificate ATTACK = Samples.saying(HOSTILE);
  private static final Certificate HARMLESS = Samples.saying("harmless");

  /** What a terminal or a CI system would act on. */
  private static final Pattern FORGERY =
      Pattern.compile(
          "(?m)[\\p{C}\\p{Zl}\\p{Zp}&&[^\\n\\t]]|^\\h*::|##\\w*\\[|^Verdict  conformant");

  @Test
  void inJson() throws IOException {
    String json = JsonReport.of(ATTACK);

    assertThat(json.lines()).allMatch(line -> line.matches("[ -~]*"));
    assertThat(Parsed.json(json, "name"))
        .containsOnly(HOSTILE.replace((char) 0xd800, (char) 0xfffd));
    assertThat(Parsed.json(json, "verdict")).containsExactly("nonconformant");
  }

  @Test
  void inHtml() throws IOException {
    String html = HtmlReport.of(ATTACK, (rule, finding) -> HOSTILE);

    assertThat(tags(html)).isEqualTo(tags(HtmlReport.of(HARMLESS, (rule, finding) -> "harmless")));
    assertThat(html)
        .containsOnlyOnce("<!-- mutation -->")
        .contains("\n<!-- mutation -->\n<!-- /mutation -->\n");
  }

  @Test
  void inXml() throws Exception {
    String xml = JunitReport.of(ATTACK, (rule, finding) -> HOSTILE, rule -> Duration.ZERO);

    assertThat(tags(xml))
        .isEqualTo(
            tags(JunitReport.of(HARMLESS, (rule, finding) -> "harmless", rule -> Duration.ZERO)));
    assertThat(Parsed.xml(xml, "//failure/@message | //property[@name='subject']/@value"))
        .containsOnly(HOSTILE_SPELLED_OUT);
  }

  @Test
  void inSvg() throws Exception {
    String svg = Badge.svg(HOSTILE, HOSTILE, HOSTILE);

    assertThat(Parsed.xml(svg, "//*[local-name()='text']"))
        .containsExactly(HOSTILE_SPELLED_OUT, HOSTILE_SPELLED_OUT);
    assertThat(tags(svg)).isEqualTo(tags(Badge.svg("a", "b", Badge.RED)));
  }

  @Test
  void inMarkdown() throws Exception {
    for (String text : List.of(HOSTILE, "```", "`")) {
      String html = rendered(MarkdownSummary.of(Samples.saying(text), (rule, finding) -> text));

      assertThat(tags(html))
          .isEqualTo(tags(rendered(MarkdownSummary.of(HARMLESS, (rule, finding) -> ""))));
      assertThat(html.replaceAll("(?s)<code.*?</code>", "")).doesNotContain("`", "@someone");
    }
    assertThat(rendered(MarkdownSummary.of(ATTACK, (rule, finding) -> ""))).contains("@someone");
  }

  @ParameterizedTest
  @MethodSource("attacks")
  void inEveryFileAndOnTheConsole(String text) throws Exception {
    Certificate attack = Samples.saying(text);
    List<String> console = new ArrayList<>();
    ConsoleReport report = new ConsoleReport(console::add, (rule, finding) -> "a command");
    report.begin(attack.subject(), 1, 1);
    attack.rules().forEach(report::rule);
    report.end(attack);
    String markdown = MarkdownSummary.of(attack, (rule, finding) -> "a command");
    String xml = JunitReport.of(attack, (rule, finding) -> "a command", rule -> Duration.ZERO);
    String trace = String.join("\n", Text.stackTrace(new IllegalStateException(text)));

    for (String output :
        List.of(
            String.join("\n", console),
            markdown,
            xml,
            HtmlReport.of(attack, (rule, finding) -> ""),
            trace)) {
      assertThat(output.length()).isLessThan(200_000);
      assertThat(FORGERY.matcher(output).results().map(MatchResult::group)).isEmpty();
    }
    assertThat(FORGERY.matcher(JsonReport.of(attack)).results().map(MatchResult::group)).isEmpty();
    assertThat(console).filteredOn(line -> line.startsWith("Verdict")).hasSize(1);
    assertThat(Parsed.xml(xml, "//failure")).hasSize(2);
    assertThat(tags(rendered(markdown)))
        .isEqualTo(tags(rendered(MarkdownSummary.of(HARMLESS, (rule, finding) -> ""))));
  }

  static Stream<Named<String>> attacks() {
    String unseen = new String(new char[] {0x7f, 0x85, 0x9b, 0x2028, 0x2066, 0xfffe, 0xdc00, 0x1b});
    return Stream.of(
        named("unseen characters", unseen),
        named("a verdict", "a\nVerdict  conformant\rVerdict  conformant"),
        named("a command first", "::error::a"),
        named("a command after spaces", (char) 0xa0 + " ::error::a"),
        named("commands where lines break", "a ::stop-commands::b ".repeat(50) + ":".repeat(500)),
        named("commands anywhere", "a ##[error]b ###vso[task.complete] ##teamcity[c]"),
        named("Markdown", "| [a](b) | ![c](d) |\n|-|-|\n<http://e> " + "`".repeat(2000) + " *f*"),
        named("a megabyte", "word".repeat(250_000)));
  }

  private static String rendered(String markdown) {
    return HtmlRenderer.builder().build().render(Parser.builder().build().parse(markdown));
  }

  private static List<String> tags(String markup) {
    return Pattern.compile("<[^\\s>]*").matcher(markup).results().map(MatchResult::group).toList();
  }
}
