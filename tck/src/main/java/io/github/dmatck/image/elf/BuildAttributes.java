package io.github.dmatck.image.elf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.OptionalInt;

/** Finds the architecture that the compiler noted in the section {@code .ARM.attributes}. */
final class BuildAttributes {
  private static final int SHT_ARM_ATTRIBUTES = 0x7000_0003;
  private static final ByteBuffer PUBLIC_VENDOR = US_ASCII.encode("aeabi\0\1");
  private static final int TAG_CPU_RAW_NAME = 4;
  private static final int TAG_CPU_NAME = 5;
  private static final int TAG_CPU_ARCH = 6;
  private static final int TAG_COMPATIBILITY = 32;
  private static final int UNKNOWN = 0;
  private static final int V7 = 10;
  private static final int V6S_M = 12;
  private static final int V8M_MAINLINE = 17;
  private static final Map<Integer, String> NAMES =
      Map.of(
          V7,
          "ARMv7, such as a Cortex-M3 (thumbv7m)",
          13,
          "ARMv7E-M, such as a Cortex-M4 or M7 (thumbv7em)",
          16,
          "ARMv8-M, such as a Cortex-M23 (thumbv8m.base)");

  private BuildAttributes() {}

  /**
   * Tells ARMv8-M Mainline from ARMv6-M, and refuses only what is certainly neither. A linker that
   * merges in an old or unmarked object notes an earlier architecture, and the core names any
   * instruction that it lacks.
   */
  static boolean isMainline(Sections sections) throws ElfException {
    OptionalInt section = sections.firstOfType(SHT_ARM_ATTRIBUTES);
    if (section.isEmpty()) {
      return false;
    }
    int architecture = architectureIn(sections.content(section.getAsInt(), "the build attributes"));
    if (architecture == V7 || (architecture > V6S_M && architecture != V8M_MAINLINE)) {
      throw ElfException.otherTarget(
          "it, or a library in it, is built for "
              + NAMES.getOrDefault(architecture, "a later architecture"));
    }
    return architecture == V8M_MAINLINE;
  }

  /** After a format byte, each vendor has a length, a name, and a tag and length for the file. */
  private static int architectureIn(FilePart section) {
    int heading = 4 + PUBLIC_VENDOR.limit() + 4;
    for (int at = 1; at <= section.size() - heading; at += section.word(at)) {
      int length = section.word(at);
      if (length <= 4 || length > section.size() - at) {
        break;
      }
      if (length >= heading
          && section.buffer().slice(at + 4, PUBLIC_VENDOR.limit()).equals(PUBLIC_VENDOR)) {
        return architectureAmong(section.buffer().slice(at + heading, length - heading));
      }
    }
    return UNKNOWN;
  }

  private static int architectureAmong(ByteBuffer attributes) {
    try {
      for (int tag = number(attributes); tag != TAG_CPU_ARCH; tag = number(attributes)) {
        boolean isText =
            tag == TAG_CPU_RAW_NAME
                || tag == TAG_CPU_NAME
                || (tag > TAG_COMPATIBILITY && tag % 2 == 1);
        if (!isText) {
          number(attributes);
        }
        if (isText || tag == TAG_COMPATIBILITY) {
          skipText(attributes);
        }
      }
      return number(attributes);
    } catch (BufferUnderflowException notAmongThem) {
      return UNKNOWN;
    }
  }

  /** Reads a ULEB128. */
  private static int number(ByteBuffer bytes) {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes.get();
      value |= (next & 0x7F) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  private static void skipText(ByteBuffer bytes) {
    byte next;
    do {
      next = bytes.get();
    } while (next != 0);
  }
}
