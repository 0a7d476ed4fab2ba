package io.github.dmatck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A page of the manual whose text, or a part of it, comes from the code. */
public record GeneratedPage(String name) {
  public String text() throws IOException {
    return Files.readString(path());
  }

  /** With {@code -Dregenerate=true}, it first writes what is expected. */
  public void assertIs(String expected, Class<?> test) throws IOException {
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(path(), expected);
    }
    assertThat(path())
        .as(
            "%s is stale. To regenerate it, run: mvn -Pfirmware -pl tck -am test -Dtest=%s"
                + " -Dsurefire.failIfNoSpecifiedTests=false -Dregenerate=true",
            name, test.getSimpleName())
        .usingCharset("UTF-8")
        .hasContent(expected);
  }

  private Path path() {
    return Path.of(System.getProperty("project.root"), "src/site/markdown", name);
  }
}
