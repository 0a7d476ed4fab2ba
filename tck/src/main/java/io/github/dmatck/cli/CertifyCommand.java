package io.github.dmatck.cli;

import io.github.dmatck.certify.Run;
import io.github.dmatck.certify.RunFiles;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.output.OutputFile;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.report.ConsoleReport;
import io.github.dmatck.report.Text;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.stored.Baseline;
import io.github.dmatck.subject.Subject;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks a subject against the rules, and reports the verdict. */
@Command(
    name = "certify",
    description = "Check a HAL against the rules. With no subject, check the reference.",
    sortOptions = false,
    sortSynopsis = false,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:No MUST rule failed and none is undecided, known findings aside.",
      "1:A MUST rule failed, the baseline is stale, or --strict fails the run.",
      "2:The call is wrong, or its input cannot be used.",
      "3:The run is inconclusive, or the kit itself failed."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  dma-tck certify adapter.elf",
      "  dma-tck certify adapter.elf --baseline known-failures.txt",
      "  dma-tck certify --classpath target/classes --subject com.acme.Adapter"
    })
final class CertifyCommand implements Callable<Integer> {
  private final Properties launcher;
  private final Terminal terminal;
  private final PrintWriter err;

  @Mixin SubjectOptions subjectOptions = new SubjectOptions();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Repeat the run that printed this seed. Default: a fresh one.")
  long seed = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);

  @Option(
      names = "--tries",
      paramLabel = "N",
      description =
          "Scenarios for each rule. Default: ${DEFAULT-VALUE}. Fewer give a partial verdict.")
  int tries = Settings.DEFAULT_TRIES;

  @Mixin RuleOptions ruleOptions = new RuleOptions();

  @Option(names = "--strict", description = "Also fail on SHOULD rules and on caveats.")
  boolean strict;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Known findings, which do not fail the run: an id and a reason on each line.")
  @Nullable Path baselineFile;

  @Option(
      names = "--write-baseline",
      paramLabel = "FILE",
      description = "Create or update a baseline from this run's findings, and use it.")
  @Nullable Path baselineToWrite;

  @Option(
      names = Outputs.OPTION,
      paramLabel = "DIR",
      description = "The folder for reports, badges and saved cases. Default: ${DEFAULT-VALUE}.")
  Path out = OutputFolder.DEFAULT;

  CertifyCommand(Properties launcher, Terminal terminal, PrintWriter err) {
    this.err = err;
    this.launcher = launcher;
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Settings settings = new Settings(seed, tries);
    OutputFolder folder = Outputs.at(out, err);
    // First of all, so that no earlier badge outlives a call that goes wrong.
    RunFiles.clear(folder);
    Run run = new Run(settings, folder, strict);
    Settings.checkedTries("--tries", tries);
    List<Rule> rules = ruleOptions.selected();
    Baseline baseline = readBaseline();
    Subject subject = subjectOptions.load(launcher);
    Certifier certifier = new Certifier(subject, settings).knowing(baseline::lists);
    Identity identity =
        new Identity(
            subject.name(), subject.sha256(), subject.chip().revision(), certifier.declarations());

    ConsoleReport console = new ConsoleReport(terminal::println, run::commandFor);
    console.begin(identity, seed, tries);
    terminal.showingProgress(
        () -> progress(run, rules, certifier),
        () ->
            certifier.checkAll(
                rules,
                result -> {
                  run.add(
                      result,
                      certifier.timeOf(result.rule()),
                      identity.chip(),
                      subjectOptions.asArguments());
                  console.rule(run.weigh(result, baseline));
                }));
    Certificate certificate = run.finish(identity, update(baseline, run.results()));
    console.end(certificate);
    terminal.println("Report   " + Text.plain(folder.pathOf(OutputFile.REPORT_HTML).toString()));
    return certificate.exitStatus();
  }

  private static String progress(Run run, List<Rule> rules, Certifier certifier) {
    return "%s of %s rules, %s scenarios"
        .formatted(
            Math.min(run.results().size(), rules.size()), rules.size(), certifier.scenariosRun());
  }

  private Baseline readBaseline() {
    if (baselineToWrite == null) {
      return baselineFile == null ? Baseline.NONE : Baseline.read(baselineFile);
    }
    if (baselineFile != null && !baselineFile.equals(baselineToWrite)) {
      throw new UnusableInputException("--write-baseline reads its own file. Drop --baseline.");
    }
    return Files.exists(baselineToWrite) ? Baseline.read(baselineToWrite) : Baseline.NONE;
  }

  private Baseline update(Baseline baseline, List<RuleResult> results) {
    return baselineToWrite == null ? baseline : Baseline.update(baselineToWrite, results);
  }
}
