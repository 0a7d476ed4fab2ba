package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OperatorTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "str,      6008,     c046",
    "strb,     7008,     c046",
    "strh,     8008,     c046",
    "str r,    5088,     c046",
    "dmb,      f3bf8f5f, c046c046",
    "cpsid,    b672,     c046",
    "beq,      d004,     04d1",
    "ble,      dd04,     04dc",
    "movs,     2204,     0522",
    "cmp,      2a01,     002a",
    "subs,     3a04,     053a",
    "ldr,      6808,     ''",
    "ldrsb,    5688,     ''",
    "spill,    9001,     ''",
    "udf,      de00,     ''",
    "bl,       f000f800, ''",
    "msr,      f3808810, ''"
  })
  void spoilsOnlyItsOwnInstructions(String name, String instruction, String bytes) {
    int bits = Integer.parseUnsignedInt(instruction, 16);

    assertThat(Operator.of(bits).map(it -> HexFormat.of().formatHex(it.spoil(bits))).orElse(""))
        .isEqualTo(bytes);
  }
}
