package io.github.dmatck.firmware;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.dmatck.finding.Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** The smallest ELF file that is an adapter, for tests that bend it. Needs no cross compiler. */
public final class TinyAdapter {
  // Offsets in the file, all of which is one segment at the start of flash.
  public static final int TYPE = 16;
  public static final int MACHINE = 18;
  public static final int SECTION_COUNT = 48;
  public static final int SEGMENT_ADDRESS = 60;
  public static final int SEGMENT_MEMORY_SIZE = 72;
  public static final int SYMBOL_NAME = 0x121;
  public static final int ARCHITECTURE = 0x15C;
  public static final int ROOT = 0x160;
  static final int SECTIONS = 0x54;
  static final int SYMBOLS = 0xD0;
  static final int NAME = 0x180;
  static final int TRANSFER = 0x190;
  static final int START = 0x210;

  private static final int FLASH = 0x1000_0000;
  private static final int ATTRIBUTES = 0x141;
  private static final int FUNCTION = FLASH + START + 1;
  private static final int PROFILES = 0x178;
  private static final int SUCCEED = 0x200;
  private static final int SIZE = 0x230;

  final ByteBuffer bytes = ByteBuffer.allocate(SIZE).order(LITTLE_ENDIAN);

  /** Holds static buffers, has only start and wait, and does nothing in either. */
  public TinyAdapter() {
    words(0, 0x464C_457F, 0x01_0101, 0, 0, 0x0028_0002, 1, FLASH, 52, SECTIONS, 0x0500_0200);
    halfwords(40, 52, 32, 1, 40, 3, 0);
    words(52, 1, 0, FLASH, FLASH, SIZE, SIZE, 5, 4);
    words(SECTIONS, 0, 0x7000_0003, 0, 0, ATTRIBUTES, ARCHITECTURE + 1 - ATTRIBUTES);
    bytes.put(ATTRIBUTES, "A\33\0\0\0aeabi\0\1\21\0\0\0C2.09\0\5M0\0\6\14".getBytes(US_ASCII));
    words(SECTIONS + 40, 0, 2, 0, 0, SYMBOLS, 48, 2, 1, 4, 16);
    words(SECTIONS + 80, 0, 3, 0, 0, SYMBOL_NAME - 1, 0x20);
    words(SYMBOLS + 16, 1, FLASH + ROOT, 24, 0xFFF1_0011);
    words(SYMBOLS + 32, 17, FLASH + START + 1, SIZE - START, 0xFFF1_0012);
    bytes.put(SYMBOL_NAME, "dma_tck_adapter\0tiny_start".getBytes(US_ASCII));
    words(ROOT, 0x4B43_5444, 1, FLASH + NAME, 0, 1, FLASH + PROFILES);
    words(PROFILES, FLASH + TRANSFER, FLASH + TRANSFER);
    bytes.put(NAME, "tiny".getBytes(US_ASCII));
    words(TRANSFER, 48, 1, 2, 0, 0, 0, FLASH + START + 1, 0, 0, FLASH + SUCCEED + 1, 0, 0);
    halfwords(SUCCEED, 0x2000, 0x4770); // movs r0, #0; bx lr
    halfwords(START, 0x2000, 0x4770);
  }

  /** Puts the least table of a profile in the place of the transfer table. */
  static TinyAdapter of(Profile profile) {
    TinyAdapter adapter = new TinyAdapter();
    int f = FUNCTION;
    return switch (profile) {
      case TRANSFER -> adapter;
      case BUFFER -> adapter.words(TRANSFER, 48, 2, 2, 3, 7, 0, 0, f, 0, 0, 0, 0);
      case SLICE -> adapter.words(TRANSFER, 64, 3, 2, 3, 7, 0, 0, f, 0, 0, 1, 1, 0, 0, f, f);
      case LEASE -> adapter.words(TRANSFER, 44, 4, 2, 0, f, f, f, 0, 0, 0, 0);
      case PROCESS -> adapter.words(TRANSFER, 56, 5, 0, f, 0, f, f, f, f, f, f, f, 0, 0);
      // A duplex alone, and after the table its one pair of channels.
      case STREAM ->
          adapter.words(
              TRANSFER, 56, 6, 2, 0, 1, FLASH + TRANSFER + 56, 0, f, 0, 0, 0, f, 0, 0, 2, 5);
      // After the table, its one driver.
      case SERIAL ->
          adapter.words(
              TRANSFER, 32, 7, 1, FLASH + TRANSFER + 32, f, f, 0, 0, FLASH + NAME, 0, 0, 0, 0);
      case STRUCTURE -> throw new IllegalArgumentException("firmware has no such profile");
    };
  }

  public TinyAdapter words(int offset, int... values) {
    for (int i = 0; i < values.length; i++) {
      bytes.putInt(offset + 4 * i, values[i]);
    }
    return this;
  }

  TinyAdapter halfwords(int offset, int... values) {
    for (int i = 0; i < values.length; i++) {
      bytes.putShort(offset + 2 * i, (short) values[i]);
    }
    return this;
  }

  public Path writeIn(Path folder) throws IOException {
    return Files.write(folder.resolve("tiny.elf"), bytes.array());
  }
}
