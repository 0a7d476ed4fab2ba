package io.github.dmatck.hardware.arm;

import static io.github.dmatck.hardware.arm.Rig.hex;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArithmeticTest {
  private final Rig rig = new Rig();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # instruction         | r3       | r5       | flags | new r3   | new flags
          195B adds r3, r3, r5  | 1        | 2        | NZCV  | 3        | ----
          195B adds r3, r3, r5  | FFFFFFFF | 1        | ----  | 0        | -ZC-
          195B adds r3, r3, r5  | 7FFFFFFF | 1        | ----  | 80000000 | N--V
          195B adds r3, r3, r5  | 80000000 | 80000000 | ----  | 0        | -ZCV
          1DEB adds r3, r5, #7  | 0        | FFFFFFFA | ----  | 1        | --C-
          33FF adds r3, #255    | 1        | 0        | --C-  | 100      | ----
          416B adcs r3, r5      | 1        | 2        | ----  | 3        | ----
          416B adcs r3, r5      | 5        | FFFFFFFF | --C-  | 5        | --C-
          416B adcs r3, r5      | 7FFFFFFF | 0        | --C-  | 80000000 | N--V
          1B5B subs r3, r3, r5  | 5        | 5        | ----  | 0        | -ZC-
          1B5B subs r3, r3, r5  | 0        | 1        | --C-  | FFFFFFFF | N---
          1B5B subs r3, r3, r5  | 80000000 | 1        | ----  | 7FFFFFFF | --CV
          1B5B subs r3, r3, r5  | 0        | 80000000 | ----  | 80000000 | N--V
          1E2B subs r3, r5, #0  | 9        | 0        | ----  | 0        | -ZC-
          1FAB subs r3, r5, #6  | 9        | 7        | ----  | 1        | --C-
          3BC8 subs r3, #200    | C7       | 0        | ----  | FFFFFFFF | N---
          41AB sbcs r3, r5      | 5        | 5        | ----  | FFFFFFFF | N---
          41AB sbcs r3, r5      | 5        | 5        | --C-  | 0        | -ZC-
          41AB sbcs r3, r5      | 80000000 | 0        | ----  | 7FFFFFFF | --CV
          426B rsbs r3, r5, #0  | 9        | 0        | ----  | 0        | -ZC-
          426B rsbs r3, r5, #0  | 9        | 1        | ----  | FFFFFFFF | N---
          426B rsbs r3, r5, #0  | 9        | 80000000 | ----  | 80000000 | N--V
          42AB cmp r3, r5       | 1        | 2        | -ZCV  | 1        | N---
          2B80 cmp r3, #128     | 80       | 0        | ----  | 80       | -ZC-
          42EB cmn r3, r5       | 1        | FFFFFFFF | ----  | 1        | -ZC-
          436B muls r3, r5      | 10000    | 10000    | ----  | 0        | -Z--
          436B muls r3, r5      | 3        | FFFFFFFE | --CV  | FFFFFFFA | N-CV
          2300 movs r3, #0      | 9        | 0        | N-CV  | 0        | -ZCV
          23FF movs r3, #255    | 9        | 0        | NZ--  | FF       | ----
          002B movs r3, r5      | 9        | 80000000 | --CV  | 80000000 | N-CV
          402B ands r3, r5      | C        | A        | NZCV  | 8        | --CV
          406B eors r3, r5      | C        | 8000000A | ----  | 80000006 | N---
          432B orrs r3, r5      | C        | A        | -Z--  | E        | ----
          43AB bics r3, r5      | C        | A        | --C-  | 4        | --C-
          43EB mvns r3, r5      | C        | FFFFFFFF | ---V  | 0        | -Z-V
          422B tst r3, r5       | C        | 3        | --C-  | C        | -ZC-
          006B lsls r3, r5, #1  | 0        | C0000000 | ----  | 80000000 | N-C-
          07EB lsls r3, r5, #31 | 0        | 1        | --CV  | 80000000 | N--V
          086B lsrs r3, r5, #1  | 0        | 80000001 | ----  | 40000000 | --C-
          082B lsrs r3, r5, #32 | 9        | 80000000 | ----  | 0        | -ZC-
          112B asrs r3, r5, #4  | 0        | 80000007 | --C-  | F8000000 | N---
          102B asrs r3, r5, #32 | 0        | 80000000 | ----  | FFFFFFFF | N-C-
          40AB lsls r3, r5      | 1        | 100      | --C-  | 1        | --C-
          40AB lsls r3, r5      | 1        | 20       | ----  | 0        | -ZC-
          40AB lsls r3, r5      | FFFFFFFF | 21       | --C-  | 0        | -Z--
          40AB lsls r3, r5      | FFFFFFFF | 41       | --C-  | 0        | -Z--
          40EB lsrs r3, r5      | 2        | 100      | --C-  | 2        | --C-
          40EB lsrs r3, r5      | 80000000 | 20       | ----  | 0        | -ZC-
          40EB lsrs r3, r5      | FFFFFFFF | 21       | --C-  | 0        | -Z--
          40EB lsrs r3, r5      | FFFFFFFF | 41       | --C-  | 0        | -Z--
          412B asrs r3, r5      | 80000001 | 100      | ----  | 80000001 | N---
          412B asrs r3, r5      | 80000000 | FF       | ----  | FFFFFFFF | N-C-
          412B asrs r3, r5      | 7FFFFFFF | 20       | --C-  | 0        | -Z--
          41EB rors r3, r5      | 80000000 | 100      | ----  | 80000000 | N---
          41EB rors r3, r5      | 80000000 | 20       | ----  | 80000000 | N-C-
          41EB rors r3, r5      | 12345678 | 24       | ----  | 81234567 | N-C-
          41EB rors r3, r5      | 2        | 1        | --CV  | 1        | ---V
          B26B sxtb r3, r5      | 0        | 1280     | -Z--  | FFFFFF80 | -Z--
          B22B sxth r3, r5      | 0        | 128000   | -Z--  | FFFF8000 | -Z--
          B2EB uxtb r3, r5      | 0        | FFFFFF80 | NZCV  | 80       | NZCV
          B2AB uxth r3, r5      | 0        | FFFF8000 | NZCV  | 8000     | NZCV
          BA2B rev r3, r5       | 0        | 12345680 | ----  | 80563412 | ----
          BA6B rev16 r3, r5     | 0        | 12345680 | ----  | 34128056 | ----
          BAEB revsh r3, r5     | 0        | 12345680 | ----  | FFFF8056 | ----
          442B add r3, r5       | FFFFFFFF | 1        | N--V  | 0        | N--V
          462B mov r3, r5       | 9        | 0        | N--V  | 0        | N--V
          """)
  void givesResultAndFlagsInOneCycle(
      String instruction, String r3, String r5, String flags, String result, String newFlags) {
    rig.set(3, hex(r3)).set(5, hex(r5)).flags(flags);

    assertThat(rig.run(instruction)).isEqualTo(1);
    assertThat(rig.get(3)).isEqualTo(hex(result));
    assertThat(rig.get(5)).isEqualTo(hex(r5));
    assertThat(rig.flags()).isEqualTo(newFlags);
  }

  @Test
  void reachesHighRegisters() {
    rig.set(1, 5).set(11, 10).run("4689 mov r9, r1", "44C9 add r9, r9", "45D9 cmp r9, r11");

    assertThat(rig.get(9)).isEqualTo(10);
    assertThat(rig.get(1)).isEqualTo(5);
    assertThat(rig.flags()).isEqualTo("-ZC-");
  }

  @Test
  void readsPcFourAheadAndAlignsItOnlyForAdr() {
    rig.run("46C0 nop", "4678 mov r0, pc", "46C0 nop", "A1FF add r1, pc, #1020");

    assertThat(rig.get(0)).isEqualTo(Rig.CODE + 6);
    assertThat(rig.get(1)).isEqualTo(Rig.CODE + 8 + 1020);
  }

  @Test
  void adjustsTheStackPointerAndKeepsItAligned() {
    rig.set(2, -5);
    rig.run(
        "B0FF sub sp, #508",
        "A8FF add r0, sp, #1020",
        "B041 add sp, #260",
        "4669 mov r1, sp",
        "4495 add sp, r2");

    assertThat(rig.get(0)).isEqualTo(Rig.STACK_TOP + 512);
    assertThat(rig.get(1)).isEqualTo(Rig.STACK_TOP - 248);
    assertThat(rig.stack.pointer()).isEqualTo(Rig.STACK_TOP - 256);
  }
}
