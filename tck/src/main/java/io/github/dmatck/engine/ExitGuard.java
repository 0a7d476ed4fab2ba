package io.github.dmatck.engine;

import io.github.dmatck.report.Text;
import io.github.dmatck.result.Verdict;
import io.github.dmatck.subject.Site;
import java.io.PrintStream;
import java.util.Arrays;

/** While it is open, a Java subject that calls {@code System.exit(0)} does not pass by that. */
public final class ExitGuard implements AutoCloseable {
  private final PrintStream err = System.err;
  private final Thread hook = new Thread(this::overruleExit, "dma-tck exit guard");

  private ExitGuard() {}

  public static ExitGuard open() {
    ExitGuard guard = new ExitGuard();
    Runtime.getRuntime().addShutdownHook(guard.hook);
    return guard;
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(hook);
  }

  /** A signal runs this too, and brings a failing status of its own. */
  private void overruleExit() {
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      if (Arrays.stream(stack).anyMatch(ExitGuard::isExit)) {
        String site = Text.plain(Site.in(stack).describe());
        err.println(
            "dma-tck: no verdict: System.exit ended the run"
                + (site.isEmpty() ? "" : ", at " + site));
        Runtime.getRuntime().halt(Verdict.INCONCLUSIVE.exitStatus());
      }
    }
  }

  private static boolean isExit(StackTraceElement frame) {
    return frame.getClassName().equals(Runtime.class.getName())
        && frame.getMethodName().equals("exit");
  }
}
