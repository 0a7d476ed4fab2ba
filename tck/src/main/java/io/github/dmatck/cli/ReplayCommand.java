package io.github.dmatck.cli;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Counterexample;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Level;
import io.github.dmatck.hardware.chips.ChipDescription;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.program.Program;
import io.github.dmatck.program.ProgramRunner;
import io.github.dmatck.program.TestCase;
import io.github.dmatck.report.FindingText;
import io.github.dmatck.report.Text;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Verdict;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.stored.ProgramCase;
import io.github.dmatck.stored.SavedCase;
import io.github.dmatck.stored.Suppressions;
import io.github.dmatck.subject.Subject;
import io.github.dmatck.tools.Debugger;
import io.github.dmatck.tools.Rerun;
import io.github.dmatck.tools.Stop;
import io.github.dmatck.tools.Waveform;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs one saved counterexample. */
@Command(
    name = "replay",
    description = "Run one saved case, and show its whole trace.",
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
  private static final int HIGHEST_PORT = 0xFFFF;

  private final Properties launcher;
  private final Terminal terminal;

  @Parameters(
      index = "0",
      paramLabel = "CASE",
      description =
          "A file from a run's cases folder. For that of a whole program, ELF is the program.")
  Path file = Path.of("");

  @Mixin SubjectOptions subjectOptions = new SubjectOptions();

  @Option(
      names = "--gdb",
      paramLabel = "PORT",
      description = "Then serve GDB on this port of the loopback interface; 0 takes any.")
  @Nullable Integer port;

  @Option(
      names = "--vcd",
      paramLabel = "FILE",
      description = "Write the pins, requests and channels as a waveform.")
  @Nullable Path waveform;

  ReplayCommand(Properties launcher, Terminal terminal) {
    this.launcher = launcher;
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (port != null && (port < 0 || port > HIGHEST_PORT)) {
      throw new UnusableInputException(
          "--gdb takes a port from 0 to " + HIGHEST_PORT + ", not " + port);
    } else if (port != null && subjectOptions.elf == null) {
      throw new UnusableInputException("--gdb needs firmware. Give its ELF file after the case.");
    }
    return ProgramCase.read(file).map(this::replay).orElseGet(() -> replay(SavedCase.read(file)));
  }

  private int replay(ProgramCase saved) {
    if (subjectOptions.elf == null) {
      throw new UnusableInputException("give the ELF file of the program after the case");
    }
    Program program = Program.load(subjectOptions.elf);
    requireChip(saved.chip(), program.chip());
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
    showToTools(tool -> runner.rerun(test, saved.timing(), tool), result.findings());
    return result.exitStatus();
  }

  private int replay(SavedCase saved) {
    Subject subject = subjectOptions.load(launcher);
    requireChip(saved.chip(), subject.chip());
    Certifier certifier = new Certifier(subject, new Settings(0, 1));
    RuleResult result = certifier.replay(saved.rule(), saved.scenario());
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
    Scenario scenario =
        result.findings().stream()
            .map(Finding::counterexample)
            .filter(Objects::nonNull)
            .map(Counterexample::scenario)
            .findFirst()
            .orElse(saved.scenario());
    showToTools(tool -> certifier.rerun(saved.rule(), scenario, tool), result.findings());
    return verdict.exitStatus();
  }

  private static void requireChip(Revision saved, ChipDescription given) {
    if (saved != given.revision()) {
      throw new UnusableInputException(
          "the case is for the %s, and this subject for the %s. Give the one it was saved from."
              .formatted(saved, given.name()));
    }
  }

  private void showToTools(Rerun rerun, List<Finding> findings) {
    List<Stop> stops = Stop.of(findings);
    if (waveform != null) {
      writeWaveform(waveform, rerun, stops);
    }
    try {
      if (port != null) {
        Debugger.serve(
            rerun,
            stops,
            port,
            open -> terminal.println("Waiting for GDB: target remote localhost:" + open));
      }
    } catch (IOException e) {
      throw new UnusableInputException(
          "cannot serve GDB on port " + port + ": " + e.getMessage(), e);
    }
  }

  private void writeWaveform(Path path, Rerun rerun, List<Stop> stops) {
    try {
      // A slip in the order of the arguments must not cost the case or the program.
      if (Files.isRegularFile(path) && Files.size(path) > 0 && !isWaveform(path)) {
        throw new UnusableInputException("--vcd would replace " + path + ", which is no waveform");
      }
      try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(path))) {
        Waveform.write(rerun, stops, out);
        if (out.checkError()) {
          throw new IOException("the disk is full or has failed");
        }
      }
    } catch (IOException e) {
      throw new UnusableInputException(
          "cannot write the waveform to " + path + ". Check its folder.", e);
    }
    terminal.println("Waveform " + Text.plain(path.toString()));
  }

  private static boolean isWaveform(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return in.read() == '$';
    }
  }
}
