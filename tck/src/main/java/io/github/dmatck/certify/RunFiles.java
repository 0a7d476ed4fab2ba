package io.github.dmatck.certify;

import static io.github.dmatck.output.OutputFile.BADGE_JSON;
import static io.github.dmatck.output.OutputFile.BADGE_SVG;
import static io.github.dmatck.output.OutputFile.JUNIT_XML;
import static io.github.dmatck.output.OutputFile.REPORT_HTML;
import static io.github.dmatck.output.OutputFile.REPORT_JSON;
import static io.github.dmatck.output.OutputFile.SUMMARY;

import io.github.dmatck.output.Contents;
import io.github.dmatck.output.OutputFile;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.report.HtmlReport;
import io.github.dmatck.report.JsonReport;
import io.github.dmatck.report.JunitReport;
import io.github.dmatck.report.MarkdownSummary;
import io.github.dmatck.report.VerdictBadge;
import io.github.dmatck.result.Certificate;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A run's set of files. Badges go first and come last, so that none is without its report. */
public final class RunFiles {
  private static final List<OutputFile> REPORTS =
      List.of(BADGE_SVG, BADGE_JSON, REPORT_JSON, REPORT_HTML, JUNIT_XML, SUMMARY);

  private RunFiles() {}

  /** Removes an earlier run's files and mutation score, which could pass for this run's. */
  public static void clear(OutputFolder folder) {
    folder.change(
        contents -> {
          contents.remove(OutputFile.ALL);
          contents.removeMembers();
          contents.makeWayFor(REPORTS);
          contents.tryWriting(OutputFile.ALL);
        });
  }

  /** Replaces the files of any run that has ended meanwhile with those of this one. */
  static void write(Contents contents, Certificate certificate, Results results)
      throws IOException {
    contents.remove(OutputFile.ALL);
    Map<OutputFile, String> files = new LinkedHashMap<>();
    for (Results.Entry entry : results.entries()) {
      for (int index = 0; index < entry.replays().size(); index++) {
        String saved = entry.replays().get(index).savedCase();
        if (!saved.isEmpty()) {
          files.put(OutputFile.caseOf(entry.result().rule(), index), saved);
        }
      }
    }
    files.put(REPORT_JSON, JsonReport.of(certificate));
    files.put(REPORT_HTML, HtmlReport.of(certificate, results::commandFor));
    files.put(JUNIT_XML, JunitReport.of(certificate, results::commandFor, results::timeOf));
    files.put(SUMMARY, MarkdownSummary.of(certificate, results::commandFor));
    VerdictBadge badge = VerdictBadge.of(certificate);
    files.put(BADGE_JSON, badge.json());
    files.put(BADGE_SVG, badge.svg());
    contents.write(files);
  }
}
