package io.github.dmatck.hardware.oracle;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs an oracle in a process of its own, so that none is ever a dependency of the model. */
final class OracleProcess {
  static final Path ROOT = Path.of(System.getProperty("project.root"));

  /** Chooses the random cases. */
  static final long SEED = Long.parseLong(System.getProperty("oracle.seed", "2040"));

  private static final int PATIENCE_MINUTES = 5;

  private OracleProcess() {}

  static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Feeds a command what was put into {@code input}, and returns what it prints. */
  static ByteBuffer run(List<String> command, ByteBuffer input, Path scratch, String cure) {
    Path in = scratch.resolve("in");
    Path out = scratch.resolve("out");
    Path errors = scratch.resolve("errors");
    try {
      Files.write(in, Arrays.copyOf(input.array(), input.position()));
      Process process =
          new ProcessBuilder(command)
              .redirectInput(in.toFile())
              .redirectOutput(out.toFile())
              .redirectError(errors.toFile())
              .start();
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new AssertionError(command + " hangs");
      }
      if (process.exitValue() != 0) {
        throw new AssertionError(
            "%s exited with %d. %s%n%s"
                .formatted(command, process.exitValue(), cure, Files.readString(errors)));
      }
      return ByteBuffer.wrap(Files.readAllBytes(out)).order(ByteOrder.LITTLE_ENDIAN);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot run " + command + ". " + cure, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("interrupted while waiting for " + command, e);
    }
  }
}
