package io.github.dmatck.firmware;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs {@code build-firmware} for tests that carry the tag {@code firmware}. */
public final class FirmwareBuilds {
  private static final Map<List<String>, Path> BUILT = new HashMap<>();

  private FirmwareBuilds() {}

  /** Builds a project, named from the checkout's root, once in a run. Returns its ELF file. */
  public static synchronized Path elf(String project, String... options) {
    List<String> arguments = new ArrayList<>(List.of(project));
    arguments.addAll(List.of(options));
    return BUILT.computeIfAbsent(arguments, FirmwareBuilds::build);
  }

  private static Path build(List<String> arguments) {
    Run run = run(arguments);
    if (run.status() != 0) {
      throw new AssertionError("build-firmware " + arguments + " failed:\n" + run.output());
    }
    List<String> lines = run.output().lines().toList();
    return Path.of(lines.get(lines.size() - 1));
  }

  static Run run(List<String> arguments) {
    Path root = Path.of(System.getProperty("project.root"));
    List<String> command = new ArrayList<>(arguments);
    command.add(0, root.resolve("src/bin/build-firmware").toString());
    try {
      Process process =
          new ProcessBuilder(command).directory(root.toFile()).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Run(process.onExit().join().exitValue(), output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  record Run(int status, String output) {}
}
