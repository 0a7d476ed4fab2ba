package io.github.dmatck.cli;

import io.github.dmatck.input.UnusableInputException;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads a class path as {@code java -cp} does, but refuses entries that do not exist. */
final class ClassPath {
  private ClassPath() {}

  /** The kit's classes come first, so that the subject and the kit share one SPI. */
  static ClassLoader loader(String classPath) {
    List<URL> urls = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      try {
        for (Path path : expand(entry)) {
          urls.add(path.toUri().toURL());
        }
      } catch (IOException | InvalidPathException e) {
        throw new UnusableInputException("cannot read the class path entry " + entry, e);
      }
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassPath.class.getClassLoader());
  }

  private static List<Path> expand(String entry) throws IOException {
    boolean wildcard = entry.equals("*") || entry.endsWith(File.separator + "*");
    Path path = Path.of(wildcard ? entry.substring(0, entry.length() - 1) : entry);
    if (!Files.exists(path)) {
      throw new UnusableInputException(
          "the class path entry " + entry + " does not exist. Build the subject first.");
    }
    if (!wildcard) {
      return List.of(path);
    }
    try (Stream<Path> files = Files.list(path)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    }
  }
}
