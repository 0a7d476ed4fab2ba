package io.github.dmatck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.report.Text;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** Passes on what a Java subject prints as labelled, plain lines, which cannot pass for ours. */
final class SubjectOutput extends OutputStream {
  private static final int LONGEST_LINE = 1000;
  private static final int MOST_LINES = 10_000;

  private final Thread command = Thread.currentThread();
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final PrintStream err;
  private int lines;

  private SubjectOutput(PrintStream err) {
    this.err = err;
  }

  /** Takes over the standard streams. A subject's code never runs on the calling thread. */
  static void divert() {
    PrintStream err = System.err;
    System.setOut(new PrintStream(new SubjectOutput(err), true, UTF_8));
    System.setErr(new PrintStream(new SubjectOutput(err), true, UTF_8));
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int i = 0; i < length; i++) {
      write(bytes[offset + i]);
    }
  }

  @Override
  public void write(int b) {
    if (Thread.currentThread().equals(command)) {
      err.write(b);
    } else if (lines <= MOST_LINES) {
      if (b != '\n' && b != '\r') {
        line.write(b == '\t' ? ' ' : b);
      }
      if (b == '\n' || line.size() == LONGEST_LINE) {
        endLine();
      }
    }
  }

  private void endLine() {
    err.println(
        lines++ < MOST_LINES
            ? "subject: " + Text.plain(line.toString(UTF_8))
            : "dma-tck: the rest of the subject's output is left out");
    line.reset();
  }
}
