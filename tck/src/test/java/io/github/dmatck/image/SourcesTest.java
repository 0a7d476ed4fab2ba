package io.github.dmatck.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
  @Test
  void debugInformationCanQuoteOnlySourceFiles(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("dma.rs"), "one\n  two\n");
    Files.createSymbolicLink(
        folder.resolve("token.c"), Files.writeString(folder.resolve("token"), "secret"));
    Sources sources = new Sources();

    assertThat(sources.line(folder, "dma.rs", 2)).isEqualTo("two");
    assertThat(sources.line(folder, "token", 1)).isEmpty();
    assertThat(sources.line(folder, "token.c", 1)).isEmpty();
  }
}
