package io.github.dmatck.image.elf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElfFileTest {
  private static final Symbol START = new Symbol("start", 0x10000100, 8, Symbol.Kind.FUNCTION);
  private static final Symbol TABLE = new Symbol("table", 0x20000001, 3, Symbol.Kind.OBJECT);

  /** Has program headers at 52, data at 116, names at 120, symbols at 140 and sections at 220. */
  private static ByteBuffer sample() {
    ByteBuffer file = ByteBuffer.allocate(340).order(ByteOrder.LITTLE_ENDIAN);
    words(file, 0x464C457F, 0x010101, 0, 0, 40 << 16 | 2, 1, 0, 52, 220, 0);
    words(file, 32 << 16 | 52, 40 << 16 | 2, 3);
    words(file, 1, 116, 0x20000000, 0x10000200, 4, 12, 6, 4);
    words(file, 0x6474E551, 0, 0, 0, 0, 64, 6, 0);
    words(file, 0x04030201);
    file.put("\0start\0table\0absent\0".getBytes(US_ASCII));
    words(file, 0, 0, 0, 0);
    words(file, 7, 0x20000008, 4, 1 << 16 | 0x01);
    words(file, 1, 0x10000101, 8, 1 << 16 | 0x12);
    words(file, 7, 0x20000001, 3, 1 << 16 | 0x11);
    words(file, 13, 0, 0, 0x20);
    words(file, new int[10]);
    words(file, 0, 2, 0, 0, 140, 80, 2, 2, 4, 16);
    words(file, 0, 3, 0, 0, 120, 20, 0, 0, 1, 0);
    return file;
  }

  private static void words(ByteBuffer file, int... words) {
    Arrays.stream(words).forEach(file::putInt);
  }

  @Test
  void readsLoadableSegments() throws ElfException {
    assertThat(ElfFile.parse(sample().array()).segments())
        .singleElement()
        .returns(0x20000000, Segment::virtualAddress)
        .returns(0x10000200, Segment::physicalAddress)
        .returns(new byte[] {1, 2, 3, 4}, Segment::bytes)
        .returns(12, Segment::memorySize);
  }

  @Test
  void findsDefinedSymbolsAndPrefersGlobalOnes() throws ElfException {
    ElfFile elf = ElfFile.parse(sample().array());

    assertThat(elf.symbol("start")).contains(START);
    assertThat(elf.symbol("table")).contains(TABLE);
    assertThat(elf.symbols()).hasSize(3).endsWith(START, TABLE);
    assertThat(elf.symbol("star")).isEmpty();
    assertThat(elf.symbol("absent")).isEmpty();
  }

  @Test
  void findsTheFunctionAroundAnAddress() throws ElfException {
    ElfFile elf = ElfFile.parse(sample().array());

    assertThat(elf.functionAt(0x10000100)).contains(START);
    assertThat(elf.functionAt(0x10000107)).contains(START);
    assertThat(elf.functionAt(0x100000FF)).isEmpty();
    assertThat(elf.functionAt(0x10000108)).isEmpty();
    assertThat(elf.functionAt(0x20000002)).isEmpty();
  }

  @Test
  void readsStrippedFiles() throws ElfException {
    ElfFile elf = ElfFile.parse(sample().putInt(48, 0).array());

    assertThat(elf.segments()).hasSize(1);
    assertThat(elf.isStripped()).isTrue();
    assertThat(elf.symbol("start")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "4, 010201, not little-endian",
    "16, 00030002, ELF machine 3",
    "16, 00280004, of type 4",
    "28, FFFFFFF0, cut short: the program header table",
    "40, 00010034, entries of 1 bytes",
    "56, 80000000, cut short: segment 0",
    "60, FFFFFFFC, segment 0 does not fit",
    "68, 0000000D, more bytes than room",
    "72, 80000000, segment 0 does not fit",
    "136, 41414141, leaves the string table",
    "172, 00000014, leaves the string table",
    "280, FFFFFFF0, cut short: the symbol table",
    "280, 00000011, ends within an entry",
    "284, FFFFFFFF, no string table"
  })
  void namesWhatIsWrong(int offset, String word, String cause) {
    assertRefused(sample().putInt(offset, Integer.parseUnsignedInt(word, 16)).array(), cause);
  }

  @Test
  void refusesEveryTruncation() {
    byte[] whole = sample().array();
    for (int length = 0; length < whole.length; length++) {
      assertRefused(Arrays.copyOf(whole, length), length == 0 ? "empty" : "cut short");
    }
  }

  private static void assertRefused(byte[] bytes, String cause) {
    assertThatExceptionOfType(ElfException.class)
        .isThrownBy(() -> ElfFile.parse(bytes))
        .withMessageContaining(cause);
  }
}
