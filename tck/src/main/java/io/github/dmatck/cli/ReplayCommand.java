package io.github.dmatck.cli;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Level;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.program.Program;
import io.github.dmatck.program.ProgramRunner;
import io.github.dmatck.program.TestCase;
import io.github.dmatck.report.FindingText;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Verdict;
import io.github.dmatck.stored.ProgramCase;
import io.github.dmatck.stored.SavedCase;
import io.github.dmatck.stored.Suppressions;
import java.nio.file.Path;
import java.util.Properties;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Runs one saved counterexample. It writes no file. */
@Command(
    name = "replay",
    description =
        "Run one saved case. Show a rule's whole trace, or a program's findings with the"
            + " last events before each.",
    sortOptions = false,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:The case no longer breaks its rule, or that is a SHOULD rule.",
      "1:It breaks a MUST rule, or a whole program has an error or fails.",
      "2:The call is wrong, or its input cannot be used.",
      "3:The outcome rests on a guess of the model, or the kit itself failed."
    },
    footerHeading = "%nExample:%n",
    footer = "  dma-tck replay target/dma-tck/cases/XFER-7.json adapter.elf")
final class ReplayCommand implements Callable<Integer> {
  private final Properties launcher;
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "CASE", description = "A file from a run's cases folder.")
  Path file = Path.of("");

  @Mixin SubjectOptions subjectOptions = new SubjectOptions();

  ReplayCommand(Properties launcher, Terminal terminal) {
    this.launcher = launcher;
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    return ProgramCase.read(file).map(this::replay).orElseGet(() -> replay(SavedCase.read(file)));
  }

  private int replay(ProgramCase saved) {
    if (subjectOptions.elf == null) {
      throw new UnusableInputException("give the ELF file of the program after the case");
    }
    Program program = Program.load(subjectOptions.elf);
    TestCase test =
        program.tests().stream()
            .filter(each -> each.name().equals(saved.test()))
            .findFirst()
            .orElseThrow(
                () ->
                    new UnusableInputException(
                        "the program lacks the case's test. Give the one that it was saved from."));
    ProgramConsole console = new ProgramConsole(terminal);
    ProgramRunner runner = new ProgramRunner(program, saved.setup(), Suppressions.NONE, console);
    terminal.showingProgress(runner::progress, () -> runner.replay(test, saved.timing()));
    ProgramResult result = runner.result(0);
    result.findings().forEach(finding -> console.finding(finding, ""));
    console.conclude(result);
    return result.exitStatus();
  }

  private int replay(SavedCase saved) {
    RuleResult result =
        new Certifier(subjectOptions.load(launcher), new Settings(0, 1))
            .replay(saved.rule(), saved.scenario());
    Verdict verdict =
        switch (result.status()) {
          case PASS -> Verdict.PARTIAL;
          case FAIL, KNOWN_FAILURE ->
              saved.rule().level() == Level.MUST ? Verdict.NONCONFORMANT : Verdict.PARTIAL;
          case INCONCLUSIVE -> Verdict.INCONCLUSIVE;
          case NOT_APPLICABLE, NOT_RUN ->
              throw new UnusableInputException(
                  (saved.rule().id() + " does not apply here: " + result.message() + ".")
                      + " Give the subject that the case was saved from.");
        };
    FindingText.inFull(result).lines().forEach(terminal::println);
    return verdict.exitStatus();
  }
}
