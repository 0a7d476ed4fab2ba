package io.github.dmatck.certify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Counterexample;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.output.OutputFile;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.report.Replays;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.stored.Baseline;
import io.github.dmatck.stored.SavedCase;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Collects the results of one run, and writes its files at the end. Thread-safe. */
public final class Run {
  private final Settings settings;
  private final @Nullable OutputFolder folder;
  private final Results results = new Results();
  private final boolean strict;

  /** With no folder, nothing is written. */
  public Run(Settings settings, @Nullable OutputFolder folder) {
    this(settings, folder, false);
  }

  /** As above; see {@link RuleResult#strictly}. */
  public Run(Settings settings, @Nullable OutputFolder folder, boolean strict) {
    this.strict = strict;
    this.settings = settings;
    this.folder = folder;
  }

  /**
   * Takes a result.
   *
   * @param subject the arguments that name the subject on the command line
   * @return the commands that show its findings again
   */
  public Replays add(RuleResult result, Duration time, Revision chip, List<String> subject) {
    Rule rule = result.rule();
    String search = Commands.search(rule, settings, subject);
    List<Results.Replay> replays = new ArrayList<>();
    for (Finding finding : result.findings()) {
      Counterexample example = finding.counterexample();
      if (folder == null || example == null || example.scenario().steps().isEmpty()) {
        replays.add(new Results.Replay(search, ""));
      } else {
        Path file = folder.pathOf(OutputFile.caseOf(rule, replays.size()));
        String saved = new String(new SavedCase(rule, chip, example.scenario()).toJson(), UTF_8);
        replays.add(new Results.Replay(Commands.replay(file, subject), saved));
      }
    }
    boolean stands = results.add(new Results.Entry(result, replays, time));
    return (same, finding) -> stands ? replays.get(finding).command() : search;
  }

  /** Returns the result that stands for each rule so far. */
  public List<RuleResult> results() {
    return results.list();
  }

  /** Returns the command that shows one of a rule's findings again. */
  public String commandFor(Rule rule, int finding) {
    return results.commandFor(rule, finding);
  }

  /** Returns a result as this run counts it. */
  public RuleResult weigh(RuleResult result, Baseline baseline) {
    RuleResult known = baseline.apply(result);
    return strict ? known.strictly() : known;
  }

  /** Applies the baseline, and writes the cases and the reports. */
  public Certificate finish(Identity subject, Baseline baseline) {
    Certificate certificate =
        certify(subject, results(), baseline, baseline.problemsWith(results()));
    if (folder != null) {
      folder.change(contents -> RunFiles.write(contents, certificate, results));
    }
    return certificate;
  }

  /**
   * Writes the files of a run of tests, with the results of the forks that have ended so far.
   *
   * @param subject null if no test class got as far as having one
   * @param whole whether every test class did
   * @return what the files say, if any were written
   */
  public Optional<Certificate> finishTests(
      @Nullable Identity subject, boolean whole, Baseline baseline, Forks forks) {
    if (folder == null) {
      return Optional.empty();
    }
    List<Certificate> written = new ArrayList<>();
    Part own = subject == null ? null : new Part(subject, results.entries(), whole);
    folder.change(
        contents -> {
          Part all = forks.addUp(own);
          if (all != null) {
            Results complete = all.completed();
            List<String> problems = baseline.problemsWith(all.checked());
            written.add(certify(all.subject(), complete.list(), baseline, problems));
            RunFiles.write(contents, written.get(0), complete);
          }
        });
    return written.stream().findFirst();
  }

  private Certificate certify(
      Identity subject, List<RuleResult> all, Baseline baseline, List<String> problems) {
    return new Certificate(
        subject,
        settings.seed(),
        settings.tries(),
        Settings.DEFAULT_TRIES,
        all.stream().map(it -> weigh(it, baseline)).toList(),
        problems);
  }
}
