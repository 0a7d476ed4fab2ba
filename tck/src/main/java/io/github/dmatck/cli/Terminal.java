package io.github.dmatck.cli;

import io.github.dmatck.report.Text;
import java.io.Console;
import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Standard output: plain lines, and colour and a line of progress if a person is watching. */
final class Terminal {
  private static final String ESCAPE = "\033[";
  private static final String ERASE_LINE = "\r" + ESCAPE + "K";
  private static final int REFRESH_MILLIS = 250;
  private static final int LOG_SECONDS = 10;

  /** A subject's text is always indented, so it cannot match. */
  private static final Pattern OUTCOME =
      Pattern.compile(
          "^(?:[A-Z]+-\\d+ .*?  |Verdict  )(?:(pass|conformant)|(FAILED|ERROR|nonconformant)"
              + "|(WARNING|INCONCLUSIVE|inconclusive|known failure|partial))\\b");

  /** Green, red and yellow, for the groups of {@link #OUTCOME}. */
  private static final String[] COLOURS = {"32m", "1;31m", "33m"};

  private final PrintWriter out;
  private final boolean live;
  private final boolean coloured;
  private boolean inProgress;
  private boolean progressShown;

  Terminal(PrintWriter out, boolean isTerminal, Map<String, String> environment) {
    this.out = out;
    live =
        isTerminal
            && environment.getOrDefault("CI", "").isEmpty()
            && !"dumb".equals(environment.get("TERM"));
    coloured = live && environment.getOrDefault("NO_COLOR", "").isEmpty();
  }

  /** Tells whether standard input and output are a terminal. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean isAttached() {
    Object console = System.console();
    try {
      // Java 22 to 24 give a console even for a pipe.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  PrintWriter writer() {
    return out;
  }

  synchronized void println(String line) {
    eraseProgress();
    out.println(coloured ? colour(line) : line);
    out.flush();
  }

  /** Does the work, with its progress below the last line if a person is watching. */
  void showingProgress(Supplier<String> progress, Runnable work) {
    if (live) {
      showingProgress(progress, out, work);
    } else {
      work.run();
    }
  }

  /** Does the work, with its progress below the last line or, unwatched, now and then in a log. */
  void showingProgress(Supplier<String> progress, PrintWriter log, Runnable work) {
    setInProgress(true);
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    ScheduledFuture<?> refreshing =
        live
            ? timer.scheduleAtFixedRate(
                () -> show(progress.get()), 0, REFRESH_MILLIS, TimeUnit.MILLISECONDS)
            : timer.scheduleAtFixedRate(
                () -> log.println("dma-tck: " + Text.plain(progress.get())),
                LOG_SECONDS,
                LOG_SECONDS,
                TimeUnit.SECONDS);
    try {
      work.run();
    } finally {
      refreshing.cancel(false);
      timer.shutdown();
      setInProgress(false);
    }
  }

  private synchronized void setInProgress(boolean inProgress) {
    this.inProgress = inProgress;
    eraseProgress();
  }

  private synchronized void show(String progress) {
    if (inProgress) {
      out.print(ERASE_LINE + progress);
      out.flush();
      progressShown = true;
    }
  }

  private void eraseProgress() {
    if (progressShown) {
      out.print(ERASE_LINE);
      out.flush();
      progressShown = false;
    }
  }

  private static String colour(String line) {
    Matcher outcome = OUTCOME.matcher(line);
    for (int group = outcome.find() ? COLOURS.length : 0; group > 0; group--) {
      if (outcome.group(group) != null) {
        return line.substring(0, outcome.start(group))
            + (ESCAPE + COLOURS[group - 1] + outcome.group(group) + ESCAPE + "0m")
            + line.substring(outcome.end(group));
      }
    }
    return line;
  }
}
