package io.github.dmatck.program;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A running {@code defmt-print}, which turns a program's log frames into text. */
final class Defmt {
  static final String HOW_TO_INSTALL = "Install it with 'cargo install defmt-print --locked'.";

  private static final int PATIENCE_SECONDS = 20;

  private final Process process;
  private final Thread reader;
  private boolean broken;

  private Defmt(Process process, IntConsumer text) {
    this.process = process;
    reader =
        new Thread(
            () -> {
              try (InputStream in = process.getInputStream()) {
                for (int b = in.read(); b >= 0; b = in.read()) {
                  text.accept(b);
                }
              } catch (IOException expected) {
                // It was stopped, which close reports.
              }
            },
            "dma-tck defmt");
    reader.setDaemon(true);
    reader.start();
  }

  /** Starts one that gives its text to another thread, or returns null if none is installed. */
  static @Nullable Defmt start(Path elf, IntConsumer text) {
    ProcessBuilder builder =
        new ProcessBuilder(
                "defmt-print",
                "-e",
                elf.toAbsolutePath().toString(),
                "--log-format",
                "{[{L}]%<7} {s}")
            .redirectErrorStream(true);
    builder.environment().put("NO_COLOR", "1");
    try {
      return new Defmt(builder.start(), text);
    } catch (IOException missing) {
      return null;
    }
  }

  void write(int b) {
    try {
      if (!broken) {
        process.getOutputStream().write(b);
      }
    } catch (IOException e) {
      broken = true;
    }
  }

  void flush() {
    try {
      process.getOutputStream().flush();
    } catch (IOException e) {
      broken = true;
    }
  }

  /** Waits for the rest of the text, and tells whether all was decoded. */
  boolean close() {
    try {
      process.getOutputStream().close();
      reader.join(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
      return process.waitFor(1, TimeUnit.SECONDS) && process.exitValue() == 0 && !broken;
    } catch (IOException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      process.destroyForcibly();
    }
  }
}
