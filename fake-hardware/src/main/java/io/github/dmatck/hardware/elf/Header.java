package io.github.dmatck.hardware.elf;

import java.nio.ByteBuffer;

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

  private final Region file;
  private final Region fields;

  Header(Region file) throws ElfException {
    requireMagic(file);
    this.file = file;
    this.fields = file.part(0, SIZE, "the ELF header");
    requireArm(fields.u8(EI_CLASS) == CLASS_32, "its class is not 32-bit");
    requireArm(fields.u8(EI_DATA) == LITTLE_ENDIAN, "it is not little-endian");
    requireArm(fields.u16(E_MACHINE) == MACHINE_ARM, "its machine is " + fields.u16(E_MACHINE));
    if (fields.u16(E_TYPE) != TYPE_EXECUTABLE) {
      throw new ElfException(
          "the file is not an executable: its ELF type is " + fields.u16(E_TYPE));
    }
  }

  Region programHeaders() throws ElfException {
    return table(E_PHOFF, E_PHNUM, E_PHENTSIZE, PROGRAM_HEADER_SIZE, "the program header table");
  }

  Region sectionHeaders() throws ElfException {
    return table(E_SHOFF, E_SHNUM, E_SHENTSIZE, SECTION_HEADER_SIZE, "the section header table");
  }

  private Region table(int offsetField, int countField, int sizeField, int entrySize, String what)
      throws ElfException {
    long count = fields.u16(countField);
    if (count == 0) {
      return new Region(ByteBuffer.allocate(0));
    }
    if (fields.u16(sizeField) != entrySize) {
      throw new ElfException(
          "the file is damaged: " + what + " has entries of " + fields.u16(sizeField) + " bytes");
    }
    return file.part(fields.word(offsetField), count * entrySize, what);
  }

  private static void requireMagic(Region file) throws ElfException {
    if (file.size() == 0) {
      throw new ElfException("the file is empty");
    }
    for (int i = 0; i < Math.min(MAGIC.length, file.size()); i++) {
      if (file.u8(i) != MAGIC[i]) {
        throw new ElfException("the file is not an ELF file");
      }
    }
  }

  private static void requireArm(boolean holds, String otherwise) throws ElfException {
    if (!holds) {
      throw new ElfException("the file is not for 32-bit little-endian Arm: " + otherwise);
    }
  }
}
