package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaRegisters.BSWAP;
import static io.github.dmatck.hardware.dma.DmaRegisters.DATA_SIZE_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.SNIFF_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.SNIFF_DATA;
import static io.github.dmatck.hardware.dma.DmaRegisters.SNIFF_EN;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.sim.Assumption;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnifferTest extends ChipFixture {
  private static final int SWAP_INPUT = 1 << 9;
  private static final int OUT_REV = 1 << 10;
  private static final int OUT_INV = 1 << 11;
  private static final byte[] NINE = "123456789".getBytes(StandardCharsets.US_ASCII);
  private static final byte[] EIGHT = "12345678".getBytes(StandardCharsets.US_ASCII);

  @ParameterizedTest
  @CsvSource({
    "01000000000200000000030000000004, 0, B37EEECD",
    "01000000000200000000030000000004, 1, B2549D26",
    "00000000, 0, C704DD7B",
    "00000000, 1, C704DD7B",
    "00000000000000000000000000000000, 0, 552D22C8",
    "00000000000000000000000000000000, 1, 552D22C8",
    "0101010101010101, 0, 24BA8F2C"
  })
  void h60ValuesMeasuredOnSilicon(String bytes, int calculation, String expected) {
    assertThat(sniff(HexFormat.of().parseHex(bytes), WORDS, calculation << 5, -1))
        .isEqualTo(hex(expected));
  }

  @ParameterizedTest
  @CsvSource({
    "0, FFFFFFFF, 0376E6E7 E7676EC0 FC891918 1898913F 49E3C2FB FEFC54F9,",
    "1, FFFFFFFF, 9B63D02C 340BC6D9 649C2FD3 CBF43926 0AA4F8A6 C2C16C38,",
    "2, FFFF, 29B1 8D940000 FFFFD64E 726BFFFF A12B DB29, SNIFFER_UPPER_BITS",
    "2, 0, 31C3 C38C0000 FFFFCE3C 3C73FFFF 9015 EA17, SNIFFER_UPPER_BITS",
    "3, FFFF, 89F6 6F910000 FFFF7609 906EFFFF A9EF 0C73, SNIFFER_UPPER_BITS",
    "14, 0, 1 80000000 FFFFFFFE 7FFFFFFF 1 1, SNIFFER_PARITY",
    "15, 0, 1DD BB800000 FFFFFE22 447FFFFF 6C6A6866 66686A6C,"
  })
  void h56h57h58h59EveryModeAndOutput(
      int calculation, String seed, String results, Assumption guess) {
    int mode = calculation << 5;

    assertThat(
            List.of(
                sniff(NINE, 0, mode, hex(seed)),
                sniff(NINE, 0, mode | OUT_REV, hex(seed)),
                sniff(NINE, 0, mode | OUT_INV, hex(seed)),
                sniff(NINE, 0, mode | OUT_REV | OUT_INV, hex(seed)),
                sniff(EIGHT, WORDS, mode, hex(seed)),
                sniff(EIGHT, WORDS, mode | SWAP_INPUT, hex(seed))))
        .isEqualTo(List.of(results.split(" ")).stream().map(SnifferTest::hex).toList());
    expectAssumed(guess == null ? new Assumption[0] : new Assumption[] {guess});
  }

  @Test
  void h57BothOutputBitsGiveZlibsCrcAtAnySize() {
    CRC32 zlib = new CRC32();
    zlib.update(EIGHT);

    for (int size : new int[] {0, HALFWORDS, WORDS}) {
      assertThat(sniff(EIGHT, size, 1 << 5 | OUT_REV | OUT_INV, -1))
          .isEqualTo((int) zlib.getValue());
    }
  }

  @Test
  void h32h58TheChannelSwapsFirstAndTheSnifferCancelsIt() {
    assertThat(sniff(EIGHT, WORDS | BSWAP, 0, -1)).isEqualTo(0xFEFC54F9);
    assertThat(sniff(EIGHT, WORDS | BSWAP, SWAP_INPUT, -1)).isEqualTo(0x49E3C2FB);
  }

  @Test
  void h55OnlyTheNamedChannelWithBothEnablesCountsAndTheDataIsUntouched() {
    int sum = 15 << 5;
    bus.store32(SNIFF_CTRL, sum | 2 << 1 | 1);
    start(1, SOURCE, TARGET, 2, copy(1) | SNIFF_EN);
    start(2, SOURCE, TARGET, 2, copy(2));
    settle();
    bus.store32(SNIFF_CTRL, sum | 2 << 1);
    start(2, SOURCE, TARGET, 2, copy(2) | SNIFF_EN);
    settle();
    assertThat(bus.load32(SNIFF_DATA)).isZero();

    bus.store32(SNIFF_CTRL, sum | 2 << 1 | 1);
    for (int sequence = 0; sequence < 2; sequence++) {
      start(2, SOURCE, TARGET, 3, copy(2) | SNIFF_EN);
      settle();
    }
    assertThat(bus.load32(SNIFF_DATA)).isEqualTo(2 * (1 + 2 + 3));
    assertThat(sram.read(TARGET, 3)).containsExactly(1, 2, 3);
  }

  @Test
  void h56ReservedModeIsGuessed() {
    assertThat(sniff(NINE, 0, 7 << 5, 5)).isEqualTo(5);
    expectAssumed(Assumption.SNIFFER_RESERVED_MODE);
  }

  private int sniff(byte[] data, int channelBits, int snifferBits, int seed) {
    sram.write(SOURCE, data);
    bus.store32(SNIFF_CTRL, snifferBits | 1);
    bus.store32(SNIFF_DATA, seed);
    int count = data.length >> (channelBits >> DATA_SIZE_SHIFT & 3);
    start(0, SOURCE, TARGET, count, copy(0) | channelBits | SNIFF_EN);
    settle();
    return bus.load32(SNIFF_DATA);
  }

  private static int hex(String digits) {
    return Integer.parseUnsignedInt(digits, 16);
  }
}
