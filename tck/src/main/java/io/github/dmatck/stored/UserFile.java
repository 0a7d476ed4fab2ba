package io.github.dmatck.stored;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.subject.UnusableInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a small text file however an editor or a shell saved it. */
final class UserFile {
  static final int MAX_BYTES = 1 << 20;

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private UserFile() {}

  /** {@code what} names the kind of file in an error. */
  static String read(Path file, String what) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      String problem = Files.exists(file) ? " is a folder" : " does not exist";
      throw new UnusableInputException("the " + what + " " + file + problem + ". Check the path.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new UnusableInputException(
            file + " is larger than the 1 MiB that a " + what + " may have. Check the path.");
      }
      return decode(bytes);
    } catch (IOException e) {
      throw new UnusableInputException("cannot read the " + what + " " + file + ": " + e, e);
    }
  }

  static String decode(byte[] bytes) {
    String text;
    try {
      text = unicodeOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUnicode) {
      // Ids and syntax are ASCII in every code page, so a wrong guess only garbles a reason.
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  /** Without a mark, UTF-16 shows by the zero half of the first character, which is ASCII. */
  private static Charset unicodeOf(byte[] bytes) {
    int first = bytes.length < 2 ? -1 : bytes[0] & 0xFF;
    int second = bytes.length < 2 ? -1 : bytes[1] & 0xFF;
    if (second == 0 || (first == 0xFF && second == 0xFE)) {
      return UTF_16LE;
    }
    return first == 0 || (first == 0xFE && second == 0xFF) ? UTF_16BE : UTF_8;
  }
}
