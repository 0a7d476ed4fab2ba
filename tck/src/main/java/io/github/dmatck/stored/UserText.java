package io.github.dmatck.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/**
 * The text of a file that an editor or a shell saved. Its <em>raw</em> form has a character for
 * each byte, so that a line can be written back unharmed, even in a code page that nothing names.
 */
final class UserText {
  private static final String NOT_TEXT = "it is not text, or it is cut or mixes encodings";
  private static final Charset LIKELIEST_CODE_PAGE = Charset.forName("windows-1252");

  private UserText() {}

  /** Returns a file's raw text. UTF-16 and UTF-32, which Jackson knows by sight, become UTF-8. */
  static String raw(byte[] file) throws IOException {
    // An empty file may be a bare mark, which is too short for Jackson.
    if (file.length == 2 && new String(file, UTF_16).isEmpty()) {
      return "";
    }
    try (JsonParser sniffed = new JsonFactory().createParser(file)) {
      String raw = new String(file, ISO_8859_1);
      boolean cut = false;
      if (sniffed.getInputSource() instanceof Reader wide) {
        StringWriter text = new StringWriter();
        wide.transferTo(text);
        raw = rawOf(text.toString());
        cut = file.length % 2 != 0;
      }
      if (cut || raw.contains("\0")) {
        throw new IOException(NOT_TEXT);
      }
      return raw;
    } catch (CharConversionException e) {
      throw new IOException(NOT_TEXT, e);
    }
  }

  /** Returns new text as raw text. */
  static String rawOf(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  /** Returns the file that holds the raw text. */
  static byte[] bytes(String raw) {
    return raw.getBytes(ISO_8859_1);
  }

  /**
   * Returns what raw text says, without byte-order marks. Bytes that are not UTF-8 are guessed at,
   * and a wrong guess shows only in a reason.
   */
  static String readable(String raw) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes(raw));
    CharBuffer out = CharBuffer.allocate(raw.length());
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, LIKELIEST_CODE_PAGE));
    }
    return out.flip().toString().replace("\uFEFF", "");
  }
}
