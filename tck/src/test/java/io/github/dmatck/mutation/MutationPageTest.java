package io.github.dmatck.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class MutationPageTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));

  @Test
  void showsTheProfileThatTheExampleHalUses() throws IOException {
    String page = Files.readString(ROOT.resolve("src/site/markdown/mutation.md"));
    String profile = page.substring(page.indexOf("<profile>"), page.indexOf("</profile>"));
    assertThat(ROOT.resolve("src/it/java-hal/pom.xml"))
        .content()
        .containsIgnoringWhitespaces(profile + "</profile>");
  }
}
