package io.github.dmatck.image.elf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.OptionalInt;
import java.util.function.LongConsumer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** The section header table. A section is known by the offset of its header. */
final class Sections {
  private static final int SH_NAME = 0;
  private static final int SH_TYPE = 4;
  private static final int SH_FLAGS = 8;
  private static final int SH_ADDR = 12;
  private static final int SH_OFFSET = 16;
  private static final int SH_SIZE = 20;
  private static final int SH_LINK = 24;
  private static final int SHF_COMPRESSED = 0x800;
  private static final int CH_SIZE = 4;
  private static final int COMPRESSION_HEADER_SIZE = 12;

  private final FilePart file;
  private final FilePart headers;
  private final int sectionOfNames;

  Sections(FilePart file, FilePart headers, int numberOfNames) {
    sectionOfNames = numberOfNames * Header.SECTION_HEADER_SIZE;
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

  ByteBuffer named(String name, LongConsumer unpacking) throws ElfException {
    ByteBuffer wanted = UTF_8.encode(name + '\0');
    for (int at = 0;
        at < headers.size() && sectionOfNames < headers.size();
        at += Header.SECTION_HEADER_SIZE) {
      FilePart names = content(sectionOfNames, "the table of the sections' names");
      long start = headers.u32(at + SH_NAME);
      if (start + wanted.limit() <= names.size()
          && names.buffer().slice((int) start, wanted.limit()).equals(wanted)) {
        FilePart content = content(at, "a section");
        return (headers.word(at + SH_FLAGS) & SHF_COMPRESSED) == 0
            ? content.buffer()
            : unpack(content, unpacking);
      }
    }
    return ByteBuffer.allocate(0);
  }

  private static ByteBuffer unpack(FilePart packed, LongConsumer unpacking) throws ElfException {
    long size = packed.part(0, COMPRESSION_HEADER_SIZE, "a section").u32(CH_SIZE);
    unpacking.accept(size);
    ByteBuffer bytes = ByteBuffer.allocate((int) size);
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed.buffer().position(COMPRESSION_HEADER_SIZE));
      inflater.inflate(bytes);
      return bytes.flip().slice();
    } catch (DataFormatException e) {
      throw ElfException.damaged("a section cannot be unpacked");
    } finally {
      inflater.end();
    }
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
