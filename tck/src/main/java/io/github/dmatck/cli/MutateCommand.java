package io.github.dmatck.cli;

import io.github.dmatck.engine.Settings;
import io.github.dmatck.firmware.Change;
import io.github.dmatck.firmware.FirmwareSubject;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.mutation.FirmwareMutation;
import io.github.dmatck.mutation.Mutant;
import io.github.dmatck.mutation.MutantOutcome;
import io.github.dmatck.mutation.Score;
import io.github.dmatck.mutation.ScoreFiles;
import io.github.dmatck.mutation.SourceFilter;
import io.github.dmatck.mutation.Unchanged;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.report.Text;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Scores the rules against mutants of a firmware HAL. */
@Command(
    name = "mutate",
    description = "Seed faults in a firmware HAL's instructions, and count those the rules catch.",
    sortOptions = false,
    sortSynopsis = false,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:The score is written, whatever it is.",
      "2:The call is wrong, or its input cannot be used.",
      "3:The kit itself failed."
    },
    footerHeading = "%nExample:%n",
    footer = "  dma-tck mutate adapter.elf --only 'src/dma/**'")
final class MutateCommand implements Runnable {
  private final Terminal terminal;
  private final PrintWriter err;

  @Parameters(paramLabel = "ELF", description = "Firmware with an adapter and debug information.")
  Path elf = Path.of("");

  @Option(
      names = "--only",
      paramLabel = "GLOB",
      description = "Mutate only the source files whose paths end like this. Repeatable.")
  List<String> globs = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  long seed = FirmwareMutation.DEFAULT_SEED;

  @Option(
      names = "--tries",
      paramLabel = "N",
      description = "Scenarios for each rule and mutant. Default: ${DEFAULT-VALUE}.")
  int tries = FirmwareMutation.DEFAULT_TRIES;

  @Option(
      names = Outputs.OPTION,
      paramLabel = "DIR",
      description = "The folder for the score and its badge. Default: ${DEFAULT-VALUE}.")
  Path out = OutputFolder.DEFAULT;

  MutateCommand(Terminal terminal, PrintWriter err) {
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public void run() {
    OutputFolder folder = Outputs.at(out, err);
    // First of all, so that no earlier score outlives a call that goes wrong.
    ScoreFiles.clear(folder);
    FirmwareSubject subject = FirmwareSubject.load(elf);
    Score score = score(subject);
    list(score, MutantOutcome.SURVIVED, "Survived");
    list(score, MutantOutcome.UNDECIDED, "Undecided");
    list(score, MutantOutcome.UNREACHED, "Never reached");
    say("Mutation score " + score.percent() + ". " + score.summary());
    // Again, since the lists have pushed it out of sight.
    warnOf(score.unchanged());
    say("See " + ScoreFiles.write(folder, score, subject.sha256()));
  }

  private Score score(FirmwareSubject subject) {
    Settings.checkedTries("--tries", tries);
    List<Change> changes = selected(subject);
    say("Subject  " + subject.name());
    say("Mutants  " + changes.size() + ", in");
    SourceFilter.filesOf(changes).forEach(file -> say("  " + file));
    List<String> others = new ArrayList<>(SourceFilter.filesOf(subject.changesInEveryCrate()));
    others.removeAll(SourceFilter.filesOf(changes));
    if (globs.isEmpty() && !others.isEmpty()) {
      say("Left out, as being of other crates; --only can name them");
      others.forEach(file -> say("  " + file));
    }
    FirmwareMutation mutation = new FirmwareMutation(subject, seed, tries);
    terminal.showingProgress(() -> "certifying the unchanged firmware", mutation::unchanged);
    warnOf(mutation.unchanged());
    List<Score> score = new ArrayList<>();
    terminal.showingProgress(
        () -> mutation.finished() + " of " + changes.size() + " mutants",
        () -> score.add(mutation.score(changes)));
    return score.get(0);
  }

  private List<Change> selected(FirmwareSubject subject) {
    List<Change> all = globs.isEmpty() ? subject.changes() : subject.changesInEveryCrate();
    if (all.isEmpty()) {
      throw new UnusableInputException(
          elf
              + " has nothing to mutate outside its adapter."
              + " Build the HAL with debug information.");
    }
    return SourceFilter.select(all, globs);
  }

  private void warnOf(Unchanged unchanged) {
    if (!unchanged.equals(Unchanged.SOUND)) {
      say(unchanged.describe());
    }
  }

  private void list(Score score, MutantOutcome outcome, String heading) {
    if (score.count(outcome) > 0) {
      say(heading + ": " + score.count(outcome));
    }
    for (Mutant mutant : score.mutants()) {
      if (mutant.outcome() == outcome) {
        say("  " + mutant.place().file() + ":" + mutant.place().line() + "  " + mutant.change());
      }
    }
  }

  private void say(String line) {
    terminal.println(Text.brief(line));
  }
}
