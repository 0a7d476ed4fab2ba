package io.github.dmatck.subject;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.input.Sha256;
import java.util.List;
import java.util.stream.Stream;

/** Hashes a Java subject's class files. */
final class ClassDigest {
  private ClassDigest() {}

  static String of(List<ClassFile> files) {
    return Sha256.of(
        files.stream()
            .flatMap(file -> Stream.of(file.type().getName().getBytes(UTF_8), file.bytes()))
            .toList());
  }
}
