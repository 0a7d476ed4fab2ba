package io.github.dmatck.report;

import static io.github.dmatck.report.Samples.HOSTILE;
import static io.github.dmatck.report.Samples.HOSTILE_SPELLED_OUT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.result.Certificate;
import java.io.IOException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;

class HostileTextTest {
  private static final Certificate ATTACK = Samples.saying(HOSTILE);
  private static final Certificate HARMLESS = Samples.saying("harmless");

  @Test
  void inJson() throws IOException {
    String json = JsonReport.of(ATTACK);

    assertThat(json.lines()).allMatch(line -> line.matches("[ -~]*"));
    assertThat(Parsed.json(json, "name")).containsOnly(HOSTILE);
    assertThat(Parsed.json(json, "verdict")).containsExactly("nonconformant");
  }

  @Test
  void inHtml() throws IOException {
    String html = HtmlReport.of(ATTACK, rule -> HOSTILE);

    assertThat(tags(html)).isEqualTo(tags(HtmlReport.of(HARMLESS, rule -> "harmless")));
    assertThat(html)
        .containsOnlyOnce("<!-- mutation -->")
        .contains("\n<!-- mutation -->\n<!-- /mutation -->\n");
  }

  @Test
  void inXml() throws Exception {
    String xml = JunitReport.of(ATTACK, rule -> HOSTILE);

    assertThat(tags(xml)).isEqualTo(tags(JunitReport.of(HARMLESS, rule -> "harmless")));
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
      String html = rendered(MarkdownSummary.of(Samples.saying(text), rule -> text));

      assertThat(tags(html)).isEqualTo(tags(rendered(MarkdownSummary.of(HARMLESS, rule -> ""))));
      assertThat(html.replaceAll("(?s)<code.*?</code>", "")).doesNotContain("`", "@someone");
    }
    assertThat(rendered(MarkdownSummary.of(ATTACK, rule -> ""))).contains("@someone");
  }

  private static String rendered(String markdown) {
    return HtmlRenderer.builder().build().render(Parser.builder().build().parse(markdown));
  }

  private static List<String> tags(String markup) {
    return Pattern.compile("<[^\\s>]*").matcher(markup).results().map(MatchResult::group).toList();
  }
}
