package io.github.dmatck.subject;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.github.dmatck.input.Sha256;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Names subjects that were found by running tests, as the command line would be given them. */
public final class Subjects {
  private Subjects() {}

  public static String name(List<Subject> subjects) {
    return subjects.stream().map(Subject::name).collect(joining(", "));
  }

  /** Hashes Java subjects as the one that they make up, and a mixture by its parts' hashes. */
  public static String sha256(List<Subject> subjects) {
    if (subjects.stream().allMatch(JavaSubject.class::isInstance)) {
      return ClassDigest.of(
          subjects.stream()
              .flatMap(subject -> subject.classFiles().stream())
              .distinct()
              .sorted(Comparator.comparing(file -> file.type().getName()))
              .toList());
    }
    return sha256OfParts(subjects.stream().map(Subject::sha256).toList());
  }

  /** Returns one hash for those of several parts. */
  public static String sha256OfParts(List<String> hashes) {
    String parts = String.join("", hashes);
    return hashes.size() == 1 ? parts : Sha256.of(List.of(parts.getBytes(UTF_8)));
  }

  /** Returns the folders and jars of a subject's classes, relative where they are below here. */
  public static String classPath(JavaSubject subject) {
    Path here = Path.of("").toAbsolutePath();
    return subject.classFiles().stream()
        .flatMap(Subjects::originOf)
        .distinct()
        .sorted()
        .map(entry -> (entry.startsWith(here) ? here.relativize(entry) : entry).toString())
        .collect(joining(File.pathSeparator));
  }

  private static Stream<Path> originOf(ClassFile file) {
    CodeSource source = file.type().getProtectionDomain().getCodeSource();
    try {
      boolean onDisk = source != null && source.getLocation().getProtocol().equals("file");
      return onDisk ? Stream.of(Path.of(source.getLocation().toURI())) : Stream.empty();
    } catch (URISyntaxException unescaped) {
      return Stream.of(Path.of(source.getLocation().getPath()));
    }
  }
}
