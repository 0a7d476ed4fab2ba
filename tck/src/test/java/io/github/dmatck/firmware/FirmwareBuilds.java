package io.github.dmatck.firmware;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs {@code build-firmware} for tests that carry the tag {@code firmware}. */
public final class FirmwareBuilds {
  /** Shared by the JVMs of one build, so that none rebuilds a file while another reads it. */
  private static final Path RECORDS = Path.of(System.getProperty("firmware.records"));

  private FirmwareBuilds() {}

  /** Builds a project, named from the checkout's root, once in a run. Returns its ELF file. */
  public static synchronized Path elf(String project, String... options) {
    List<String> arguments = new ArrayList<>(List.of(project));
    arguments.addAll(List.of(options));
    String name = String.join(" ", arguments).replace('/', ' ');
    try {
      Path record = Files.createDirectories(RECORDS).resolve(name);
      try (FileChannel channel = FileChannel.open(record, CREATE, WRITE)) {
        channel.lock();
        if (channel.size() == 0) {
          channel.write(UTF_8.encode(build(arguments).toString()));
        }
      }
      return Path.of(Files.readString(record));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
