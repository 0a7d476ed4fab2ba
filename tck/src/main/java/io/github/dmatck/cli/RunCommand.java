package io.github.dmatck.cli;

import static java.util.Objects.requireNonNullElse;

import io.github.dmatck.certify.RunFiles;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.output.OutputFile;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.program.Program;
import io.github.dmatck.program.ProgramRunner;
import io.github.dmatck.program.TestCase;
import io.github.dmatck.report.Text;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.Setup;
import io.github.dmatck.stored.Suppressions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a whole program, and reports how it uses the DMA. */
@Command(
    name = "run",
    description = "Run an unmodified program from reset, and check how it uses the DMA.",
    sortOptions = false,
    sortSynopsis = false,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:No error was found, and the program succeeded, or its DMA ran until the time was up.",
      "1:An error was found, or the program failed or is stuck, or a test did not end.",
      "2:The call is wrong, or its input cannot be used.",
      "3:The program needs what the model lacks or never got to its DMA, or the kit failed."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  dma-tck run build/app.elf",
      "  dma-tck run spi_test.elf --wire 7:4 --expect 'all good'"
    })
final class RunCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final PrintWriter err;

  @Parameters(
      index = "0",
      paramLabel = "ELF",
      description = "A program for the RP2040 or the RP2350.")
  Path elf = Path.of("");

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Repeat the run that printed this seed. Default: a fresh one.")
  long seed = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);

  @Option(
      names = "--timings",
      paramLabel = "N",
      description =
          "How many timings to run, with the usual one. Default: 100, or what takes about a"
              + " minute.")
  @Nullable Integer timings;

  @Option(
      names = "--time",
      paramLabel = "SECONDS",
      description =
          "The simulated time from reset after which a run ends. Default: 5 after the first"
              + " transfer, which may take 30; less for a program that is slow to simulate.")
  @Nullable Double seconds;

  @Option(names = "--strict", description = "Fail on a warning too.")
  boolean strict;

  @Option(
      names = "--wire",
      paramLabel = "FROM:TO",
      description = "Join two GPIOs, as in 7:4. Repeatable.")
  List<String> wires = new ArrayList<>();

  @Option(
      names = "--input",
      paramLabel = "TEXT",
      description = "Type this at its USB serial port if it opens one, and else at its UART.")
  String input = "";

  @Option(
      names = "--i2c",
      paramLabel = "BUS:ADDRESS",
      description = "Put a device of 256 registers on an I2C bus, as in 0:0x3c. Repeatable.")
  List<String> devices = new ArrayList<>();

  @Option(
      names = "--expect",
      paramLabel = "TEXT",
      description = "Fail unless it prints this. Repeatable.")
  List<String> expected = new ArrayList<>();

  @Option(
      names = "--reject",
      paramLabel = "TEXT",
      description = "Fail if it prints this. Repeatable.")
  List<String> rejected = new ArrayList<>();

  @Option(
      names = "--suppress",
      paramLabel = "FILE",
      description = "Findings that are meant: a duty, a name and a reason on each line.")
  @Nullable Path suppressionFile;

  @Option(
      names = Outputs.OPTION,
      paramLabel = "DIR",
      description = "The folder for reports and saved cases. Default: ${DEFAULT-VALUE}.")
  Path out = OutputFolder.DEFAULT;

  @Mixin TestSelection selection = new TestSelection();

  RunCommand(Terminal terminal, PrintWriter err) {
    this.terminal = terminal;
    this.err = err;
  }

  @Override
  public Integer call() {
    try {
      selection.readOptionsAmongFilters();
    } catch (UnusableInputException refusal) {
      RunFiles.clear(Outputs.at(out, err));
      throw refusal;
    }
    if (selection.list) {
      selection
          .among(Program.load(elf).tests())
          .forEach(
              test ->
                  terminal.println(
                      Text.plain(test.name().isEmpty() ? "main" : test.name()) + ": test"));
      return 0;
    }
    ProgramFiles files =
        new ProgramFiles(Outputs.at(out, err), elf, Batch.of(elf, Launcher.caller()));
    Setup setup = setup();
    Suppressions suppressions =
        suppressionFile == null ? Suppressions.NONE : Suppressions.read(suppressionFile);
    Program program = Program.load(elf);
    List<TestCase> tests = selection.among(program.tests());
    ProgramConsole console = new ProgramConsole(terminal);
    ProgramRunner runner = new ProgramRunner(program, setup, suppressions, console);
    OptionalInt count = timings == null ? OptionalInt.empty() : OptionalInt.of(timings);
    terminal.println(
        "Program  "
            + Text.plain(String.valueOf(elf.getFileName()))
            + " on the "
            + program.chip().name()
            + ", seed "
            + seed);
    terminal.showingProgress(runner::progress, err, () -> runner.run(tests, seed, count));
    ProgramResult result = strict ? runner.result(seed).strictly() : runner.result(seed);
    List<String> replays = files.write(result, setup);
    for (int i = 0; i < replays.size(); i++) {
      console.finding(result.findings().get(i), replays.get(i));
    }
    console.conclude(result);
    terminal.println("Report   " + Text.plain(files.pathOf(OutputFile.REPORT_HTML).toString()));
    return result.exitStatus();
  }

  private Setup setup() {
    if (timings != null && timings < 1) {
      throw new UnusableInputException("--timings must be at least 1");
    }
    if (seconds != null && seconds <= Setup.UNTIMED) {
      throw new UnusableInputException("--time must be above 0");
    }
    try {
      return new Setup(
          requireNonNullElse(seconds, Setup.UNTIMED),
          wires,
          input,
          expected,
          rejected,
          devices,
          seed);
    } catch (IllegalArgumentException e) {
      throw new UnusableInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
