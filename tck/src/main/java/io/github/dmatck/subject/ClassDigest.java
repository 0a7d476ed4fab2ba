package io.github.dmatck.subject;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Hashes a Java subject's class files. */
final class ClassDigest {
  private ClassDigest() {}

  static String of(List<ClassFile> files) {
    MessageDigest digest = sha256();
    for (ClassFile file : files) {
      digest.update(file.type().getName().getBytes(UTF_8));
      digest.update(file.bytes());
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
