package io.github.dmatck.stored;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The files of format 1 that are kept for good. */
final class FormatOne {
  static final Path FOLDER =
      Path.of(System.getProperty("project.root"), "tck/src/test/resources/compatibility/v1");
  static final Path BASELINE = FOLDER.resolve("baseline.txt");

  private FormatOne() {}

  static List<Path> cases() {
    try (Stream<Path> files = Files.list(FOLDER.resolve("cases"))) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Map<?, ?> tree(Path file) {
    try {
      return JsonTree.parse(Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
