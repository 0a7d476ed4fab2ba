package io.github.dmatck.run;

import io.github.dmatck.engine.Settings;
import io.github.dmatck.report.OutputFolder;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.stored.Baseline;
import io.github.dmatck.stored.SavedCase;
import io.github.dmatck.subject.UnusableInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Collects the results of one run, and writes its files at the end. Thread-safe. */
public final class Run {
  /** Where a run's files go unless the user says otherwise. */
  public static final Path DEFAULT_OUT = Path.of("target", "dma-tck");

  private static final List<Status> WORST_FIRST =
      List.of(Status.FAIL, Status.INCONCLUSIVE, Status.PASS, Status.NOT_RUN, Status.NOT_APPLICABLE);

  private final Settings settings;
  private final @Nullable Path out;
  private final @Nullable OutputFolder folder;
  private final Map<Rule, RuleResult> results = new EnumMap<>(Rule.class);
  private final Map<Rule, String> commands = new EnumMap<>(Rule.class);

  /** Clears the folder of an earlier run's files. With no folder, nothing is written. */
  public Run(Settings settings, @Nullable Path out) {
    this.settings = settings;
    this.out = out;
    try {
      folder = out == null ? null : OutputFolder.prepare(out);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /**
   * Takes a result. Of several for one rule, the first of the worst stands.
   *
   * @param subject the arguments that name the subject on the command line
   * @return the command that shows this result again
   */
  public synchronized String add(RuleResult result, List<String> subject) {
    RuleResult earlier = results.get(result.rule());
    boolean stands =
        earlier == null
            || WORST_FIRST.indexOf(result.status()) < WORST_FIRST.indexOf(earlier.status());
    String command = Commands.toShow(result, settings, stands ? out : null, subject);
    if (stands) {
      results.put(result.rule(), result);
      commands.put(result.rule(), command);
    }
    return command;
  }

  public synchronized List<RuleResult> results() {
    return List.copyOf(results.values());
  }

  /** Returns the command that shows a rule's result again. */
  public synchronized String commandFor(Rule rule) {
    return commands.getOrDefault(rule, "");
  }

  /** Applies the baseline, and writes the cases and the reports. */
  public synchronized Certificate finish(Identity subject, Baseline baseline) {
    Certificate certificate =
        new Certificate(
            subject,
            settings.seed(),
            settings.tries(),
            Settings.DEFAULT_TRIES,
            results.values().stream().map(baseline::apply).toList(),
            baseline.problemsWith(results.values()));
    try {
      if (folder != null) {
        for (SavedCase saved : results().stream().flatMap(it -> caseOf(it).stream()).toList()) {
          folder.writeCase(saved.rule(), saved.toJson());
        }
        folder.write(certificate, this::commandFor);
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
    return certificate;
  }

  static Optional<SavedCase> caseOf(RuleResult result) {
    return Optional.ofNullable(result.counterexample())
        .filter(example -> !example.scenario().steps().isEmpty())
        .map(example -> new SavedCase(result.rule(), example.scenario()));
  }

  private UnusableInputException unwritable(IOException e) {
    String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    if (e instanceof FileAlreadyExistsException) {
      cause = e.getMessage() + " is not a folder";
    }
    return new UnusableInputException(
        "cannot write to " + out + ": " + cause + ". Name another folder with --out or dmatck.out.",
        e);
  }
}
