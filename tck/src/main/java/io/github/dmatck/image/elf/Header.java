package io.github.dmatck.image.elf;

import java.nio.ByteBuffer;
import java.util.Map;

/** The ELF header: says what kind of file this is and where its two tables are. */
final class Header {
  static final int PROGRAM_HEADER_SIZE = 32;
  static final int SECTION_HEADER_SIZE = 40;

  private static final byte[] MAGIC = {0x7F, 'E', 'L', 'F'};
  private static final int SIZE = 52;
  private static final int CLASS_32 = 1;
  private static final int LITTLE_ENDIAN = 1;
  private static final int TYPE_EXECUTABLE = 2;
  private static final int MACHINE_ARM = 40;
  private static final int MACHINE_RISC_V = 243;
  private static final Map<Integer, String> TYPES =
      Map.of(1, "an object file", 3, "a shared library, or linked with -pie");

  private static final int EI_CLASS = 4;
  private static final int EI_DATA = 5;
  private static final int E_TYPE = 16;
  private static final int E_MACHINE = 18;
  private static final int E_PHOFF = 28;
  private static final int E_SHOFF = 32;
  private static final int E_PHENTSIZE = 42;
  private static final int E_PHNUM = 44;
  private static final int E_SHENTSIZE = 46;
  private static final int E_SHNUM = 48;
  private static final int E_SHSTRNDX = 50;

  private final FilePart file;
  private final FilePart fields;

  Header(FilePart file) throws ElfException {
    requireMagic(file);
    this.file = file;
    this.fields = file.part(0, SIZE, "the ELF header");
    requireArm();
    int type = fields.u16(E_TYPE);
    if (type != TYPE_EXECUTABLE) {
      throw ElfException.unlinked(TYPES.getOrDefault(type, "an ELF file of type " + type));
    }
  }

  FilePart programHeaders() throws ElfException {
    return table(E_PHOFF, E_PHNUM, E_PHENTSIZE, PROGRAM_HEADER_SIZE, "the program header table");
  }

  FilePart sectionHeaders() throws ElfException {
    return table(E_SHOFF, E_SHNUM, E_SHENTSIZE, SECTION_HEADER_SIZE, "the section header table");
  }

  /** Returns the number of the section that holds the names of all. */
  int sectionOfNames() {
    return fields.u16(E_SHSTRNDX);
  }

  private FilePart table(int offsetField, int countField, int sizeField, int entrySize, String what)
      throws ElfException {
    long count = fields.u16(countField);
    if (count == 0) {
      return new FilePart(ByteBuffer.allocate(0));
    }
    if (fields.u16(sizeField) != entrySize) {
      throw ElfException.damaged(what + " has entries of " + fields.u16(sizeField) + " bytes");
    }
    return file.part(fields.word(offsetField), count * entrySize, what);
  }

  private static void requireMagic(FilePart file) throws ElfException {
    if (file.size() == 0) {
      throw ElfException.incomplete("it is empty");
    }
    for (int i = 0; i < Math.min(MAGIC.length, file.size()); i++) {
      if (file.u8(i) != MAGIC[i]) {
        throw OtherFormats.refusalOf(file);
      }
    }
  }

  private void requireArm() throws ElfException {
    int machine = fields.u16(E_MACHINE);
    if (fields.u8(EI_CLASS) != CLASS_32) {
      throw ElfException.otherTarget("it is for a 64-bit host");
    }
    if (fields.u8(EI_DATA) != LITTLE_ENDIAN) {
      throw ElfException.otherTarget("it is not little-endian");
    }
    if (machine == MACHINE_RISC_V) {
      throw ElfException.otherTarget("it is for RISC-V, such as the RP2350's Hazard3 cores");
    }
    if (machine != MACHINE_ARM) {
      throw ElfException.otherTarget("it is not for Arm, but for ELF machine " + machine);
    }
  }
}
