package io.github.dmatck.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.rules.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  @TempDir Path folder;

  @Test
  void writesSchemaOne() throws IOException {
    OutputFolder.prepare(folder).write(Samples.mixed(), Rule::id);

    assertThat(folder.toFile().list()).containsExactly("report.json");
    // Without the rules that were not run, the expected text need not grow with the catalogue.
    String notRun = "\\{[^{}]*\"not-run\"[^{}]*}";
    String json = Files.readString(folder.resolve("report.json"));
    assertThat(json.replaceAll(",\\s*" + notRun, "").replaceAll(notRun + ",\\s*", ""))
        .isEqualToNormalizingNewlines(contentOf(getClass().getResource("mixed.json")));
  }

  @Test
  void whatTheSubjectSaysComesBackUnchanged() throws IOException {
    String text = "\", \"verdict\": \"conformant\\\n\033[2J é";
    Certificate certificate = Samples.saying(text);

    OutputFolder.prepare(folder).write(certificate, Rule::id);

    String json = Files.readString(folder.resolve("report.json"));
    assertThat(json.lines()).allMatch(line -> line.matches("[ -~]*"));
    assertThat(values(json, "name")).containsExactly(text);
    assertThat(values(json, "verdict")).containsExactly("nonconformant");
  }

  @Test
  void removesAnEarlierReportAndNothingElse() throws IOException {
    Files.writeString(folder.resolve("report.json"), "old");
    Files.writeString(folder.resolve("notes.txt"), "mine");

    OutputFolder.prepare(folder);

    assertThat(folder.toFile().list()).containsExactly("notes.txt");
  }

  private static List<String> values(String json, String field) throws IOException {
    List<String> values = new ArrayList<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      while (parser.nextToken() != null) {
        if (parser.currentToken().isScalarValue() && field.equals(parser.currentName())) {
          values.add(parser.getText());
        }
      }
    }
    return values;
  }
}
