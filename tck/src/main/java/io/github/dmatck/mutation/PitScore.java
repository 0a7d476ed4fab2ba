package io.github.dmatck.mutation;

import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.report.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * The build step that turns PIT's report into the kit's mutation score. Poms name this class and
 * its {@link PitArguments}, so neither may change.
 */
public final class PitScore {
  /** Fails the build. An exit would end Maven too, and a stack trace would bury the message. */
  static final class BuildFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BuildFailure(String message) {
      super(Text.brief(message), null, false, false);
    }
  }

  private PitScore() {}

  /** Writes the score's files, then fails if it is below the threshold. */
  public static void main(String[] arguments) {
    run(System.out::println, arguments);
  }

  static void run(Consumer<String> console, String... arguments) {
    try {
      // First of all, so that no earlier score outlives a wrong argument.
      PitArguments.target(arguments).map(PitScore::folderIn).ifPresent(ScoreFiles::clear);
      publish(PitArguments.parse(arguments), console);
    } catch (UnusableInputException e) {
      throw new BuildFailure("No mutation score: " + e.getMessage());
    } catch (IOException e) {
      throw new BuildFailure("No mutation score: " + e);
    }
  }

  private static OutputFolder folderIn(Path target) {
    return new OutputFolder(target.resolve("dma-tck"), "target=", System.err::println);
  }

  private static void publish(PitArguments given, Consumer<String> console) throws IOException {
    Path xml = given.target().resolve("pit-reports").resolve("mutations.xml");
    List<Mutant> mutants = new PitReport(xml, given.sources()).mutants();
    Score score = new Score("PIT", given.seed(), given.tries(), PitReport.STATUSES, mutants);
    Path best = ScoreFiles.write(folderIn(given.target()), score, "");
    String where =
        "See "
            + best
            + (best.endsWith("report.html") ? "" : ", since no test run left a report.html.");
    console.accept("Mutation score " + score.percent() + ". " + score.summary());
    console.accept(Text.plain(where));
    if (!score.reaches(given.threshold())) {
      throw new BuildFailure(
          "The mutation score " + score.percent() + " is below " + given.threshold() + "%.");
    }
  }
}
