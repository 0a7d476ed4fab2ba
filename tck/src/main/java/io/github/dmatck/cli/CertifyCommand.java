package io.github.dmatck.cli;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.report.ConsoleReport;
import io.github.dmatck.report.OutputFolder;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.subject.Subject;
import io.github.dmatck.subject.UnusableInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Checks a subject against the rules, and reports the verdict. */
@Command(
    name = "certify",
    description = "Check a HAL against the rules. With no subject, check the reference.",
    sortOptions = false,
    sortSynopsis = false,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:No MUST rule failed.",
      "1:A MUST rule failed.",
      "2:The call is wrong, or its input cannot be used.",
      "3:The run is inconclusive, or the kit itself failed."
    })
final class CertifyCommand implements Callable<Integer> {
  private final Properties launcher;

  @Spec CommandSpec spec = CommandSpec.create();

  @Mixin SubjectOptions subjectOptions = new SubjectOptions();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Repeat the run that printed this seed. Default: a fresh one.")
  long seed = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);

  @Option(
      names = "--tries",
      paramLabel = "N",
      description = "Scenarios for each rule. Fewer than ${DEFAULT-VALUE} give a partial verdict.")
  int tries = Settings.DEFAULT_TRIES;

  @Mixin RuleOptions ruleOptions = new RuleOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for report.json. Default: ${DEFAULT-VALUE}.")
  Path out = Path.of("target", "dma-tck");

  CertifyCommand(Properties launcher) {
    this.launcher = launcher;
  }

  @Override
  public Integer call() {
    try {
      OutputFolder folder = OutputFolder.prepare(out);
      Certificate certificate = certify();
      folder.write(certificate, this::commandFor);
      return certificate.verdict().exitStatus();
    } catch (IOException e) {
      throw new UnusableInputException(
          "cannot write to " + out + ": " + cause(e) + ". Name another folder with --out.", e);
    }
  }

  private Certificate certify() {
    if (tries < 1) {
      throw new UnusableInputException("--tries must be at least 1, not " + tries);
    }
    List<Rule> rules = ruleOptions.selected();
    Subject subject = subjectOptions.load(launcher);
    Certifier certifier = new Certifier(subject, new Settings(seed, tries));
    Identity identity = new Identity(subject.name(), subject.sha256(), certifier.declarations());

    ConsoleReport console = new ConsoleReport(spec.commandLine().getOut(), this::commandFor);
    console.begin(identity, seed, tries);
    List<RuleResult> results = certifier.checkAll(rules, console::rule);
    Certificate certificate =
        new Certificate(identity, seed, tries, Settings.DEFAULT_TRIES, results);
    console.end(certificate);
    return certificate;
  }

  private String commandFor(Rule rule) {
    List<String> words = new ArrayList<>(List.of("dma-tck", "certify"));
    words.addAll(List.of("--rule", rule.id(), "--seed", Long.toString(seed)));
    if (tries != Settings.DEFAULT_TRIES) {
      words.addAll(List.of("--tries", Integer.toString(tries)));
    }
    words.addAll(subjectOptions.asArguments());
    return String.join(" ", words.stream().map(CertifyCommand::quoted).toList());
  }

  /** Makes one word of it for a POSIX shell. */
  private static String quoted(String word) {
    return word.matches("[\\w./:=+,@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private static String cause(IOException e) {
    if (e instanceof FileAlreadyExistsException) {
      return e.getMessage() + " is not a folder";
    }
    return e instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(e.getMessage());
  }
}
