package io.github.dmatck.run;

import io.github.dmatck.output.OutputFile;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.report.JunitReport;
import io.github.dmatck.report.ProgramHtml;
import io.github.dmatck.report.ProgramJson;
import io.github.dmatck.result.DutyFinding;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.Setup;
import io.github.dmatck.rules.Duty;
import io.github.dmatck.stored.ProgramCase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files of a whole program's run. */
public final class ProgramFiles {
  private ProgramFiles() {}

  /** Replaces the folder's files, and returns the command that replays each finding. */
  public static List<String> write(
      OutputFolder folder, ProgramResult result, Setup setup, Path elf) {
    List<String> replays = new ArrayList<>();
    folder.change(
        contents -> {
          Map<OutputFile, String> files = new LinkedHashMap<>();
          Map<Duty, Integer> counts = new EnumMap<>(Duty.class);
          for (DutyFinding finding : result.findings()) {
            Duty duty = finding.duty();
            OutputFile file = OutputFile.caseOf(duty.id(), counts.merge(duty, 1, Integer::sum) - 1);
            files.put(
                file, new ProgramCase(duty, finding.test(), finding.timing(), setup).toJson());
            replays.add(Commands.replay(folder.pathOf(file), List.of(Commands.word(elf))));
          }
          files.put(OutputFile.RUN_JSON, ProgramJson.of(result, replays));
          files.put(OutputFile.REPORT_HTML, ProgramHtml.of(result, replays));
          files.put(OutputFile.JUNIT_XML, JunitReport.of(result, replays));
          contents.remove(OutputFile.ALL);
          contents.write(files);
        });
    return replays;
  }
}
