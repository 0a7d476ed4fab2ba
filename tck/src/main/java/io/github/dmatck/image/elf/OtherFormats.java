package io.github.dmatck.image.elf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;

/** Names the files that are given in the place of an ELF file, by their first bytes. */
final class OtherFormats {
  private static final int START_BYTES = 16;
  private static final Pattern INTEL_HEX = Pattern.compile(":\\p{XDigit}{10}");
  private static final Pattern MACH_O =
      Pattern.compile("[\\xCE\\xCF]\\xFA\\xED\\xFE|\\xCA\\xFE\\xBA\\xBE");

  private OtherFormats() {}

  static ElfException refusalOf(FilePart file) {
    String start =
        ISO_8859_1.decode(file.buffer().slice(0, Math.min(file.size(), START_BYTES))).toString();
    if (start.startsWith("UF2\n")) {
      return ElfException.image("a UF2 image, which has no symbols");
    }
    if (INTEL_HEX.matcher(start).lookingAt()) {
      return ElfException.image("an Intel HEX image, which has no symbols");
    }
    if (start.startsWith("!<arch>\n") || start.startsWith("!<thin>\n")) {
      return ElfException.unlinked("an archive of object files");
    }
    if (MACH_O.matcher(start).lookingAt()) {
      return ElfException.otherTarget("it is a Mach-O program for macOS, or a Java class");
    }
    if (start.startsWith("MZ")) {
      return ElfException.otherTarget("it is a program for Windows");
    }
    return ElfException.image(
        start.startsWith("#!") ? "a script" : "a raw binary or some other file that is not ELF");
  }
}
