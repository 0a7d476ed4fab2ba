package io.github.dmatck.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.engine.Settings;
import io.github.dmatck.output.AtomicFile;
import io.github.dmatck.report.JsonReport;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.stored.StoredReport;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;

/** Hands a part to the other forks of a build. It does not outlive the build. */
final class PartFile {
  private static final String REPORT = "report";
  private static final String WHOLE = "whole";
  private static final String COMMAND = "command.";
  private static final String CASE = "case.";

  private PartFile() {}

  static void write(Path file, Part part, Settings settings) throws IOException {
    Properties fields = new Properties();
    List<RuleResult> results = new ArrayList<>();
    for (Results.Entry entry : part.entries()) {
      results.add(entry.result());
      String id = entry.result().rule().id();
      fields.setProperty(id, entry.time().toString());
      for (int index = 0; index < entry.replays().size(); index++) {
        fields.setProperty(COMMAND + id + "." + index, entry.replays().get(index).command());
        fields.setProperty(CASE + id + "." + index, entry.replays().get(index).savedCase());
      }
    }
    Certificate report =
        new Certificate(
            part.subject(), settings.seed(), settings.tries(), Settings.DEFAULT_TRIES, results);
    fields.setProperty(REPORT, JsonReport.of(report));
    fields.setProperty(WHOLE, Boolean.toString(part.whole()));
    StringWriter text = new StringWriter();
    fields.store(text, null);
    AtomicFile.write(file, text.toString().getBytes(UTF_8));
  }

  static Part read(Path file) throws IOException {
    Properties fields = new Properties();
    try (Reader in = Files.newBufferedReader(file)) {
      fields.load(in);
    }
    Certificate report = StoredReport.parse(fields.getProperty(REPORT, ""), Settings.DEFAULT_TRIES);
    List<Results.Entry> entries = new ArrayList<>();
    for (RuleResult result : report.rules()) {
      String id = result.rule().id();
      if (fields.containsKey(id)) {
        List<Results.Replay> replays =
            IntStream.range(0, result.findings().size())
                .mapToObj(index -> id + "." + index)
                .map(
                    key ->
                        new Results.Replay(
                            fields.getProperty(COMMAND + key, ""),
                            fields.getProperty(CASE + key, "")))
                .toList();
        entries.add(new Results.Entry(result, replays, Duration.parse(fields.getProperty(id))));
      }
    }
    return new Part(report.subject(), entries, Boolean.parseBoolean(fields.getProperty(WHOLE)));
  }
}
