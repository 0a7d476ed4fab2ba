package io.github.dmatck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.engine.ExitGuard;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.report.Text;
import io.github.dmatck.result.Verdict;
import io.github.dmatck.stored.UserPath;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Runs a subcommand, and turns whatever comes of it into an exit status. */
@Command(
    name = "dma-tck",
    description =
        "Checks how programs and HALs use the DMA, on models of the RP2040 and the RP2350.")
public final class Main {
  private static final int UNUSABLE = 2;
  private static final int UNDECIDED = Verdict.INCONCLUSIVE.exitStatus();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs the command and ends the process. */
  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    Launcher.followScript();
    ExitGuard guard = ExitGuard.open();
    SubjectOutput.divert();
    Terminal terminal = new Terminal(out, Terminal.isAttached(), System.getenv());
    int status = run(args, System.getProperties(), terminal, err);
    guard.close();
    Launcher.exit(status);
  }

  /** Runs the command; {@code launcher} holds what {@link SubjectOptions} needs for its default. */
  static int run(String[] args, Properties launcher, PrintWriter out, PrintWriter err) {
    return run(args, launcher, new Terminal(out, false, Map.of()), err);
  }

  private static int run(String[] args, Properties launcher, Terminal terminal, PrintWriter err) {
    PrintWriter out = terminal.writer();
    try {
      return commands(launcher, terminal, err)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .registerConverter(Path.class, UserPath::of)
          .setParameterExceptionHandler(
              (e, given) -> {
                Outputs.clearAfterRefusal(e.getCommandLine(), given);
                complain(e.getCause() instanceof UnusableInputException cause ? cause : e, err);
                String command = e.getCommandLine().getCommandSpec().qualifiedName();
                err.println("Try '" + command + " --help'.");
                return UNUSABLE;
              })
          .setExecutionExceptionHandler((e, command, parsed) -> failed(e, err))
          .execute(args);
    } catch (RuntimeException | Error e) {
      // Left to the JVM this would be status 1, which blames the subject.
      return failed(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int failed(Throwable cause, PrintWriter err) {
    if (cause instanceof UnusableInputException) {
      complain(cause, err);
      return UNUSABLE;
    }
    if (cause instanceof OutOfMemoryError) {
      err.println(
          "dma-tck: no verdict: Java ran out of memory. Unless the subject hoards it, raise the"
              + " limit with DMA_TCK_JAVA_OPTS=-Xmx1g.");
      return UNDECIDED;
    }
    err.println("dma-tck: no verdict: the kit itself failed. Please report this:");
    Text.stackTrace(cause).forEach(err::println);
    return UNDECIDED;
  }

  private static void complain(Throwable cause, PrintWriter err) {
    err.println("dma-tck: " + Text.brief(String.valueOf(cause.getMessage())));
  }

  static CommandLine commands(Properties launcher, Terminal terminal, PrintWriter err) {
    CommandLine commands = new CommandLine(new Main());
    commands
        .getCommandSpec()
        .version("dma-tck " + Main.class.getPackage().getImplementationVersion());
    return commands
        .addSubcommand(new RunCommand(terminal, err))
        .addSubcommand(new CertifyCommand(launcher, terminal, err))
        .addSubcommand(new ReplayCommand(launcher, terminal))
        .addSubcommand(new MutateCommand(terminal, err))
        .addSubcommand(new RulesCommand());
  }
}
