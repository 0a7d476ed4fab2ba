package io.github.dmatck.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.contentOf;

import io.github.dmatck.rules.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  @TempDir Path folder;

  @Test
  void writesSchemaOne() throws IOException {
    OutputFolder.prepare(folder).write(Samples.mixed(), Rule::id);

    assertThat(folder.toFile().list())
        .containsOnly(
            "report.json", "report.html", "junit.xml", "summary.md", "badge.svg", "badge.json");
    // Without the rules that were not run, the expected text need not grow with the catalogue.
    String notRun = "\\{[^{}]*\"not-run\"[^{}]*}";
    String json =
        Files.readString(folder.resolve("report.json"))
            .replaceAll(",\\s*" + notRun, "")
            .replaceAll(notRun + ",\\s*", "")
            .replaceFirst("\"kit\": \"\\d+\\.\\d+[\\w.-]*\"", "\"kit\": \"VERSION\"")
            .replaceFirst("\"rules\": \"[0-9a-f]{8}\"", "\"rules\": \"DIGEST\"");
    assertThat(json).isEqualToNormalizingNewlines(contentOf(getClass().getResource("mixed.json")));
  }

  @Test
  void removesAnEarlierRunAndNothingElse() throws IOException {
    OutputFolder earlier = OutputFolder.prepare(folder);
    earlier.write(Samples.passing(1000), Rule::id);
    earlier.writeCase(Rule.XFER_7, new byte[] {'1'});
    assertThat(folder.resolve("cases/XFER-7.json")).hasContent("1");
    for (String name :
        List.of("mutation.json", "mutation.svg", "notes.txt", "cases/XFER-99.json")) {
      Files.writeString(folder.resolve(name), "old");
    }

    OutputFolder.prepare(folder);

    assertThat(folder.toFile().list()).containsOnly("notes.txt", "cases");
    assertThat(folder.resolve("cases").toFile().list()).containsOnly("XFER-99.json");
  }

  @Test
  void leavesNoBadgeWhenTheFolderCannotBePrepared() throws IOException {
    OutputFolder.prepare(folder).write(Samples.passing(1000), Rule::id);
    Files.delete(folder.resolve("badge.svg"));
    Files.createDirectory(folder.resolve("badge.svg"));

    assertThatIOException()
        .isThrownBy(() -> OutputFolder.prepare(folder))
        .withMessageContaining("it is a folder");

    assertThat(folder.toFile().list()).containsOnly("badge.svg");
  }

  @Test
  void leavesNoBadgeAndNoDraftWhenReportsCannotBeWritten() throws IOException {
    OutputFolder output = OutputFolder.prepare(folder);
    Files.createDirectories(folder.resolve("summary.md/in-the-way"));

    assertThatIOException().isThrownBy(() -> output.write(Samples.passing(1000), Rule::id));

    assertThat(folder.toFile().list())
        .containsOnly("report.json", "report.html", "junit.xml", "summary.md");
  }
}
