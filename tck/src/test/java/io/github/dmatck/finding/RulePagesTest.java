package io.github.dmatck.finding;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.GeneratedPage;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Holds the manual's index of rules to the catalogue, and rewrites it on request. */
class RulePagesTest {
  @Test
  void theIndexIsCurrent() throws IOException {
    GeneratedPage page = new GeneratedPage("rules.md");
    String text = page.text();

    assertThat(text).containsOnlyOnce(RulePages.MARK);
    page.assertIs(text.substring(0, text.indexOf(RulePages.MARK)) + RulePages.index(), getClass());
  }
}
