package io.github.dmatck.cli;

import io.github.dmatck.engine.Settings;
import io.github.dmatck.firmware.Change;
import io.github.dmatck.firmware.FirmwareSubject;
import io.github.dmatck.firmware.HalCode;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.mutation.FirmwareMutation;
import io.github.dmatck.mutation.Mutant;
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
      "3:The kit itself failed.",
      "130:It was interrupted, and has written the score so far."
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
      description = "Mutate only this function, or the files whose paths end so. Repeatable.")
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
    Settings.checkedTries("--tries", tries);
    FirmwareSubject subject = FirmwareSubject.load(elf);
    HalCode code = subject.code();
    List<Change> changes =
        new ArrayList<>(globs.isEmpty() ? List.of() : SourceFilter.select(code, globs));
    say("Subject  " + subject.name());
    FirmwareMutation mutation = new FirmwareMutation(subject, seed, tries);
    terminal.showingProgress(
        () -> "certifying the unchanged firmware",
        err,
        () -> {
          warnOf(mutation.unchanged());
          changes.addAll(globs.isEmpty() ? code.changesReachedBy(mutation::reaches) : List.of());
        });
    if (changes.isEmpty()) {
      throw new UnusableInputException(
          elf
              + " has nothing to mutate outside its adapter. Build the HAL with debug information,"
              + " and give it functions of its own.");
    }
    say("Mutants  " + changes.size() + ", in");
    SourceFilter.filesOf(changes).forEach(file -> say("  " + file));

    Runnable conclude = () -> mutation.scoreSoFar().ifPresent(it -> conclude(it, folder, subject));
    Thread onInterrupt = new Thread(conclude);
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    try {
      terminal.showingProgress(
          () -> mutation.finished() + " of " + changes.size() + " mutants",
          err,
          () -> mutation.score(changes));
    } finally {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    }
    conclude.run();
  }

  /** The files come first, since whoever reads the console may have gone with the interrupt. */
  private void conclude(Score score, OutputFolder folder, FirmwareSubject subject) {
    Path best = ScoreFiles.write(folder, score, subject.sha256());
    score.survivorsByHeading().forEach(this::list);
    say("Mutation score " + score.percent() + ". " + score.summary());
    // Again, since the lists have pushed it out of sight.
    warnOf(score.unchanged());
    say("See " + best);
  }

  private void warnOf(Unchanged unchanged) {
    if (!unchanged.equals(Unchanged.SOUND)) {
      say(unchanged.describe());
    }
  }

  private void list(String heading, List<Mutant> mutants) {
    say(heading + ": " + mutants.size());
    for (Mutant mutant : mutants) {
      say("  " + mutant.place().file() + ":" + mutant.place().line() + "  " + mutant.change());
    }
  }

  private void say(String line) {
    terminal.println(Text.brief(line));
  }
}
