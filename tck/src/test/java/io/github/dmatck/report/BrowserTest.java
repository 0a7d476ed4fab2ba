package io.github.dmatck.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import io.github.dmatck.result.Certificate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("browser")
class BrowserTest {
  private static final String OVERFLOWS =
      "document.documentElement.scrollWidth > document.documentElement.clientWidth";
  private static final String FAINT_TEXT =
      contentOf(BrowserTest.class.getResource("faint-text.js"));
  private static final String TAGS =
      "[...document.querySelectorAll('*')].map(e => e.tagName + ':' + e.getAttributeNames())";

  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    browser = Browser.start();
  }

  @AfterAll
  static void stop() throws IOException {
    if (browser != null) {
      browser.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"360, light, 255", "360, dark, 18", "1280, light, 255", "1280, dark, 18"})
  void fitsAndCanBeRead(int width, String scheme, int red) throws IOException {
    for (Certificate certificate :
        List.of(
            Samples.mixed(),
            Samples.passing(1000),
            Samples.passing(5),
            Samples.saying("W".repeat(300)))) {
      browser.open(report(certificate), width, scheme);

      assertThat(browser.evaluate("innerWidth + getComputedStyle(document.body).backgroundColor"))
          .startsWith(width + "rgb(" + red + ",");
      assertThat(browser.evaluate(OVERFLOWS)).isEqualTo("false");
      assertThat(browser.evaluate(FAINT_TEXT)).isEmpty();
    }
  }

  @Test
  void hostileTextStaysTextAndNothingIsRequested() throws IOException {
    browser.open(report(Samples.saying("harmless")), 1280, "light");
    String harmless = browser.evaluate(TAGS);
    Path page = report(Samples.saying(Samples.HOSTILE));

    browser.open(page, 1280, "light");

    assertThat(browser.evaluate(TAGS)).isEqualTo(harmless).doesNotContain("SCRIPT");
    assertThat(browser.evaluate("document.querySelector('dd span').textContent"))
        .isEqualTo(Samples.HOSTILE_SPELLED_OUT);
    assertThat(browser.requests()).containsOnly(page.toUri().toString());
  }

  @Test
  void everyLinkLeadsToItsFinding() throws IOException {
    browser.open(report(Samples.mixed()), 1280, "light");

    assertThat(
            browser.evaluate(
                "[...new Set([...document.links].map(a => document.querySelector(a.hash).id))]"))
        .isEqualTo("XFER-7,XFER-13,XFER-8,XFER-12");
  }

  @Test
  void theChecksCatchBadPages() throws IOException {
    String html = "<p style='width: 400px; color: #999'>faint</p><img src='picture.png'>";

    browser.open(Files.writeString(folder.resolve("bad.html"), html), 360, "light");

    assertThat(browser.evaluate(OVERFLOWS)).isEqualTo("true");
    assertThat(browser.evaluate(FAINT_TEXT)).contains("faint");
    assertThat(browser.requests()).anyMatch(url -> url.endsWith("picture.png"));
  }

  private Path report(Certificate certificate) throws IOException {
    String html = HtmlReport.of(certificate, (rule, finding) -> certificate.subject().name());
    return Files.writeString(folder.resolve("report.html"), html);
  }
}
