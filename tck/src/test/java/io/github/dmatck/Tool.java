package io.github.dmatck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Runs another program from the checkout's root. */
public final class Tool {
  private Tool() {}

  /** Demands that it succeeds, and returns what it has printed. */
  public static String run(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command)
            .directory(new File(System.getProperty("project.root")))
            .redirectErrorStream(true)
            .start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as("%s%n%s", command.get(0), output).isZero();
    return output;
  }

  /** As above, for words without a space in them, and then others. */
  public static String run(String words, Object... others) throws IOException {
    return run(
        Stream.concat(Stream.of(words.split(" ")), Stream.of(others).map(String::valueOf))
            .toList());
  }
}
