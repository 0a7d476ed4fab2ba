package io.github.dmatck.cli;

import static io.github.dmatck.output.OutputFile.BATCH;
import static io.github.dmatck.output.OutputFile.JUNIT_PART;
import static io.github.dmatck.output.OutputFile.JUNIT_XML;

import io.github.dmatck.certify.Commands;
import io.github.dmatck.certify.RunFiles;
import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.output.Contents;
import io.github.dmatck.output.OutputFile;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.report.JunitReport;
import io.github.dmatck.report.ProgramHtml;
import io.github.dmatck.report.ProgramJson;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.Setup;
import io.github.dmatck.stored.ProgramCase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The files of a whole program's run. Each program of a {@link Batch} has a folder of its own. The
 * output folder then has one {@code junit.xml} for them all, and the other files of the worst.
 */
public final class ProgramFiles {
  private final OutputFolder folder;
  private final Path elf;

  /** The name of the program's own folder, or "" outside a batch. */
  private String member = "";

  /** Removes the files that could pass for this run's. */
  public ProgramFiles(OutputFolder folder, Path elf, Optional<Batch> batch) {
    this.folder = folder;
    this.elf = elf;
    if (batch.isEmpty()) {
      RunFiles.clear(folder);
    } else {
      folder.change(contents -> join(contents, batch.get()));
    }
  }

  /** Returns where one of this program's files goes. */
  public Path pathOf(OutputFile file) {
    return member.isEmpty() ? folder.pathOf(file) : folder.pathOf(member, file);
  }

  /** Writes the files, and returns the command that replays each finding. */
  public List<String> write(ProgramResult result, Setup setup) {
    List<String> replays = new ArrayList<>();
    folder.change(
        contents -> {
          Map<OutputFile, String> files = new LinkedHashMap<>();
          Map<Duty, Integer> counts = new EnumMap<>(Duty.class);
          for (Finding finding : result.findings()) {
            Duty duty = (Duty) finding.clause();
            OutputFile file = OutputFile.caseOf(duty.id(), counts.merge(duty, 1, Integer::sum) - 1);
            files.put(
                file,
                new ProgramCase(
                        duty, result.chip(), finding.seen().test(), finding.seen().timing(), setup)
                    .toJson());
            replays.add(Commands.replay(pathOf(file), List.of(Commands.word(elf))));
          }
          files.put(OutputFile.RUN_JSON, ProgramJson.of(result, replays));
          files.put(OutputFile.REPORT_HTML, ProgramHtml.of(result, replays));
          if (member.isEmpty()) {
            files.put(JUNIT_XML, JunitReport.of(result.name(), result, replays));
            contents.remove(OutputFile.ALL);
            contents.write(files);
          } else {
            files.put(JUNIT_PART, JunitReport.of(member, result, replays));
            contents.member(member).write(files);
            sumUp(contents);
          }
        });
    return replays;
  }

  private void join(Contents contents, Batch batch) throws IOException {
    String ofBatch = BATCH.opening() + batch.id() + "\n";
    String ofProgram = ofBatch + elf.getFileName() + "\n";
    for (String other : contents.members()) {
      String mark = contents.member(other).read(BATCH).orElse("");
      if (!mark.startsWith(ofBatch) || (!batch.isCargo() && mark.equals(ofProgram))) {
        contents.removeMembers();
        break;
      }
    }
    List<String> taken = contents.members();
    member = Batch.nameOf(elf);
    for (int number = 2; taken.contains(member); number++) {
      member = Batch.nameOf(elf) + "-" + number;
    }
    contents.member(member).write(Map.of(BATCH, ofProgram));
    sumUp(contents);
  }

  /**
   * A program that has not come to a verdict counts as an error, since it may never come to one.
   */
  private static void sumUp(Contents contents) throws IOException {
    List<String> parts = new ArrayList<>();
    Contents worst = contents;
    int worstSeverity = -1;
    for (String name : contents.members()) {
      Contents member = contents.member(name);
      String part = member.read(JUNIT_PART).orElseGet(() -> JunitReport.withoutVerdict(name));
      parts.add(part);
      if (JunitReport.severity(part) > worstSeverity) {
        worstSeverity = JunitReport.severity(part);
        worst = member;
      }
    }
    contents.remove(OutputFile.ALL);
    Map<OutputFile, String> files = new LinkedHashMap<>();
    for (OutputFile file : OutputFile.ALL) {
      worst.read(file).ifPresent(text -> files.put(file, text));
    }
    files.put(JUNIT_XML, JunitReport.joined(parts));
    contents.write(files);
  }
}
