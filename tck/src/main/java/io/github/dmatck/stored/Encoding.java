package io.github.dmatck.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How an editor or a shell saved a text file. Its <em>raw</em> text can be cut at line ends and
 * written back byte for byte, even in a code page that nothing identifies.
 */
final class Encoding {
  static final Encoding PLAIN = new Encoding(ISO_8859_1, new byte[0], false);

  private static final String MARK = "\uFEFF";
  private static final Charset LIKELIEST_CODE_PAGE = Charset.forName("windows-1252");
  private static final List<Charset> WIDE =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  /** ISO 8859-1 stands for UTF-8 and every code page: it keeps each byte as one character. */
  private final Charset units;

  private final byte[] mark;
  private final boolean codePage;

  private Encoding(Charset units, byte[] mark, boolean codePage) {
    this.units = units;
    this.mark = mark;
    this.codePage = codePage;
  }

  static Encoding of(byte[] bytes) throws IOException {
    List<Charset> candidates = WIDE.stream().filter(it -> isMarked(bytes, it)).limit(1).toList();
    if (candidates.isEmpty() && IntStream.range(0, bytes.length).allMatch(at -> bytes[at] != 0)) {
      return new Encoding(ISO_8859_1, markOf(bytes, UTF_8), !isValid(bytes, UTF_8));
    }
    // Ids and syntax are ASCII, which the wrong width or order turns into something else.
    return (candidates.isEmpty() ? WIDE : candidates)
        .stream()
            .filter(it -> isValid(bytes, it) && new String(bytes, it).indexOf(0) < 0)
            .filter(it -> isMarked(bytes, it) || asciiIn(bytes, it) > bytes.length / 16)
            .max(Comparator.comparingLong(it -> asciiIn(bytes, it)))
            .map(it -> new Encoding(it, markOf(bytes, it), false))
            .orElseThrow(() -> new IOException("it is not text, or it is cut or mixes encodings"));
  }

  /** Returns the raw text of a file, without its mark. */
  String raw(byte[] bytes) {
    return new String(bytes, mark.length, bytes.length - mark.length, units);
  }

  /** Returns the file that holds the raw text. */
  byte[] bytes(String raw) {
    byte[] body = raw.getBytes(units);
    return ByteBuffer.allocate(mark.length + body.length).put(mark).put(body).array();
  }

  /** Returns what raw text says. Marks within it are left by joining files, and say nothing. */
  String readable(String raw) {
    return (units.equals(ISO_8859_1) ? decodeBytes(raw.getBytes(units)) : raw).replace(MARK, "");
  }

  /** Returns new text as raw text. Of an unknown code page only ASCII is certain. */
  String rawOf(String text) {
    if (codePage) {
      return text.replaceAll("\\P{ASCII}", "?");
    }
    return units.equals(ISO_8859_1) ? new String(text.getBytes(UTF_8), units) : text;
  }

  /** Guesses at each byte that is not UTF-8. A wrong guess shows only in a reason. */
  private static String decodeBytes(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, LIKELIEST_CODE_PAGE));
    }
    return out.flip().toString();
  }

  private static byte[] markOf(byte[] bytes, Charset charset) {
    return isMarked(bytes, charset) ? MARK.getBytes(charset) : new byte[0];
  }

  private static boolean isMarked(byte[] bytes, Charset charset) {
    byte[] mark = MARK.getBytes(charset);
    return Arrays.equals(bytes, 0, Math.min(bytes.length, mark.length), mark, 0, mark.length);
  }

  private static long asciiIn(byte[] bytes, Charset charset) {
    return new String(bytes, charset).chars().filter(c -> c < 0x80).count();
  }

  private static boolean isValid(byte[] bytes, Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException invalid) {
      return false;
    }
  }
}
