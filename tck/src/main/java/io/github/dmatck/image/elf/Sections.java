package io.github.dmatck.image.elf;

import java.util.OptionalInt;

/** The section header table. A section is known by the offset of its header. */
final class Sections {
  private static final int SH_TYPE = 4;
  private static final int SH_ADDR = 12;
  private static final int SH_OFFSET = 16;
  private static final int SH_SIZE = 20;
  private static final int SH_LINK = 24;

  private final FilePart file;
  private final FilePart headers;

  Sections(FilePart file, FilePart headers) {
    this.file = file;
    this.headers = headers;
  }

  OptionalInt firstOfType(int type) {
    for (int at = 0; at < headers.size(); at += Header.SECTION_HEADER_SIZE) {
      if (headers.word(at + SH_TYPE) == type) {
        return OptionalInt.of(at);
      }
    }
    return OptionalInt.empty();
  }

  /** Returns the section that this one links to, if there is such a section. */
  OptionalInt linkOf(int section) {
    long linked = headers.u32(section + SH_LINK) * Header.SECTION_HEADER_SIZE;
    return linked < headers.size() ? OptionalInt.of((int) linked) : OptionalInt.empty();
  }

  /** Returns what the section with this number holds at an address. */
  FilePart contentAt(int number, int address, long size) throws ElfException {
    int section = number * Header.SECTION_HEADER_SIZE;
    if (section >= headers.size()) {
      throw ElfException.damaged("a symbol lies in no section");
    }
    return content(section, "a section")
        .part(address - headers.word(section + SH_ADDR), size, "a symbol");
  }

  FilePart content(int section, String what) throws ElfException {
    return file.part(headers.word(section + SH_OFFSET), headers.u32(section + SH_SIZE), what);
  }
}
