package io.github.dmatck.finding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Holds the manual's index of rules to the catalogue, and rewrites it on request. */
class RulePagesTest {
  private static final Path MANUAL =
      Path.of(System.getProperty("project.root"), "src/site/markdown");
  private static final String REGENERATE =
      "mvn -pl tck -am test -Dtest=RulePagesTest -Dsurefire.failIfNoSpecifiedTests=false"
          + " -Dregenerate=true";

  @Test
  void theIndexIsCurrent() throws IOException {
    String page = Files.readString(MANUAL.resolve("rules.md"));
    assertThat(page).containsOnlyOnce(RulePages.MARK);

    assertCurrent("rules.md", page.substring(0, page.indexOf(RulePages.MARK)) + RulePages.index());
  }

  private static void assertCurrent(String name, String expected) throws IOException {
    Path page = MANUAL.resolve(name);
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(page, expected);
    }
    assertThat(page)
        .as("%s is stale. To regenerate it, run: %s", name, REGENERATE)
        .usingCharset("UTF-8")
        .hasContent(expected);
  }
}
