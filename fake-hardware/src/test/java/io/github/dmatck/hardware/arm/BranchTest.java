package io.github.dmatck.hardware.arm;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BranchTest {
  private final Rig rig = new Rig();

  /** The last column says whether the branch is taken, for NZCV from 0000 to 1111. */
  @ParameterizedTest
  @CsvSource({
    "D002 beq .+8, 0000111100001111",
    "D102 bne .+8, 1111000011110000",
    "D202 bcs .+8, 0011001100110011",
    "D302 bcc .+8, 1100110011001100",
    "D402 bmi .+8, 0000000011111111",
    "D502 bpl .+8, 1111111100000000",
    "D602 bvs .+8, 0101010101010101",
    "D702 bvc .+8, 1010101010101010",
    "D802 bhi .+8, 0011000000110000",
    "D902 bls .+8, 1100111111001111",
    "DA02 bge .+8, 1010101001010101",
    "DB02 blt .+8, 0101010110101010",
    "DC02 bgt .+8, 1010000001010000",
    "DD02 ble .+8, 0101111110101111"
  })
  void followsItsCondition(String instruction, String takenByFlags) {
    for (int nzcv = 0; nzcv < 16; nzcv++) {
      boolean taken = takenByFlags.charAt(nzcv) == '1';
      rig.core.setFlags(nzcv << 28);

      assertThat(rig.run(instruction)).as("cycles, NZCV %d", nzcv).isEqualTo(taken ? 2 : 1);
      assertThat(rig.exitOffset()).as("target, NZCV %d", nzcv).isEqualTo(taken ? 8 : 2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "D180 bne .-252, -252",
    "D17F bne .+258, 258",
    "E400 b .-2044, -2044",
    "E3FF b .+2050, 2050"
  })
  void reachesBothEndsOfItsRange(String instruction, int offset) {
    assertThat(rig.run(instruction)).isEqualTo(2);
    assertThat(rig.exitOffset()).isEqualTo(offset);
  }

  @ParameterizedTest
  @CsvSource({
    "F000F802 bl .+8, 8",
    "F7FFF82E bl .-4000, -4000",
    "F012F9A1 bl .+0x12346, 0x12346",
    "F000F000 bl .+0x400004, 0x400004"
  })
  void callsAndLinks(String instruction, int offset) {
    rig.flash.write(Rig.CODE + offset, Rig.assemble(Rig.EXIT));

    assertThat(rig.run(instruction)).isEqualTo(3);
    assertThat(rig.exitOffset()).isEqualTo(offset);
    assertThat(rig.get(Core.LR)).isEqualTo(Rig.CODE + 5);
  }

  @ParameterizedTest
  @CsvSource({
    "F400F800 bl .-0x3FFFFC, 0x0FC01004",
    "F400F000 bl .-0x7FFFFC, 0x0F801004",
    "F400D800 bl .-0xBFFFFC, 0x0F401004"
  })
  void decodesTheTopBitsOfFarCalls(String instruction, String unmappedTarget) {
    assertThat(rig.fault(instruction)).contains(unmappedTarget);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"4748 bx r9 | 0x10001021", "46CF mov pc, r9 | 0x10001020", "44CF add pc, r9 | 0x1D"})
  void branchesThroughRegisters(String instruction, int r9) {
    assertThat(rig.set(9, r9).run(instruction)).isEqualTo(2);
    assertThat(rig.exitOffset()).isEqualTo(0x20);
    assertThat(rig.get(Core.LR)).isZero();
  }

  @Test
  void readsTheLinkRegisterBeforeWritingIt() {
    assertThat(rig.set(Core.LR, Rig.CODE + 0x21).run("47F0 blx lr")).isEqualTo(2);
    assertThat(rig.exitOffset()).isEqualTo(0x20);
    assertThat(rig.get(Core.LR)).isEqualTo(Rig.CODE + 3);
  }

  @ParameterizedTest
  @CsvSource({"4700 bx r0", "4780 blx r0", "BD00 pop {pc}"})
  void faultsWithoutTheThumbBit(String instruction) {
    assertThat(rig.set(0, Rig.CODE + 0x20).fault("B401 push {r0}", instruction))
        .isEqualTo("branch to 0x10001020 with the Thumb bit clear at 0x10001002");
  }
}
