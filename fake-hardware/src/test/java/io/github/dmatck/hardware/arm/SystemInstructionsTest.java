package io.github.dmatck.hardware.arm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.sim.ChipObserver;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemInstructionsTest {
  private final Rig rig = new Rig();

  @Test
  void onlyDataBarriersAreFences() {
    List<Integer> fences = new ArrayList<>();
    rig.observer.set(
        new ChipObserver() {
          @Override
          public void fence(int core) {
            fences.add(rig.core.pc() - Rig.CODE);
          }
        });

    assertThat(rig.run("F3BF8F5F dmb sy", "F3BF8F6F isb sy", "F3BF8F4F dsb sy")).isEqualTo(9);
    assertThat(fences).containsExactly(0, 8);
  }

  @Test
  void movesFlagsToAndFromTheStatusRegister() {
    rig.set(8, 0xDFFFFFFF).set(2, -1);

    assertThat(
            rig.run(
                "F3888800 msr apsr_nzcvq, r8",
                "F3EF8903 mrs r9, xpsr",
                "F3EF8205 mrs r2, ipsr",
                "F3828805 msr ipsr, r2"))
        .isEqualTo(12);
    assertThat(rig.flags()).isEqualTo("NZ-V");
    assertThat(rig.get(9)).isEqualTo(0xD0000000);
    assertThat(rig.get(2)).isZero();
  }

  @Test
  void masksAndUnmasksInterrupts() {
    rig.run("B672 cpsid i", "F3EF8010 mrs r0, primask", "B662 cpsie i", "F3EF8110 mrs r1, primask");
    rig.set(2, -1).run("F3828810 msr primask, r2", "F3EF8210 mrs r2, primask");

    assertThat(List.of(rig.get(0), rig.get(1), rig.get(2))).containsExactly(1, 0, 1);
  }

  @Test
  void switchesToTheProcessStack() {
    rig.set(0, Rig.STACK_TOP - 61).set(1, 2);
    rig.run(
        "F3808809 msr psp, r0",
        "466A mov r2, sp",
        "F3818814 msr control, r1",
        "F3EF8308 mrs r3, msp",
        "F3EF8409 mrs r4, psp");

    assertThat(List.of(rig.get(2), rig.get(3))).containsOnly(Rig.STACK_TOP);
    assertThat(List.of(rig.get(4), rig.get(Core.SP))).containsOnly(Rig.STACK_TOP - 64);
  }

  @Test
  void unprivilegedCodeCannotRegainControl() {
    rig.set(0, 1)
        .run("F3808814 msr control, r0", "F3818814 msr control, r1", "F3EF8214 mrs r2, control");

    assertThat(rig.get(2)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"BF00 nop", "BF10 yield", "BF40 sev", "BF50 unallocated"})
  void otherHintsThanWaitsTakeOneCycle(String instruction) {
    assertThat(rig.run(instruction)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DEFE udf #254            | UDF #254
          BEAB bkpt #171           | BKPT #171
          B100 cbz                 | undefined instruction 0xB100
          BF08 it eq               | undefined instruction 0xBF08
          BA80 hlt                 | undefined instruction 0xBA80
          B671 cpsid f             | undefined instruction 0xB671
          B400 push {}             | undefined instruction 0xB400
          4704 bxns r0             | undefined instruction 0x4704
          F000B800 b.w             | undefined instruction 0xF000B800
          E8500F00 ldrex           | undefined instruction 0xE8500F00
          FBB0F0F1 udiv            | undefined instruction 0xFBB0F0F1
          F3EF8011 mrs r0, basepri | undefined instruction 0xF3EF8011
          """)
  void faultsNameCauseAndAddress(String instruction, String cause) {
    assertThat(rig.fault("46C0 nop", instruction)).isEqualTo(cause + " at 0x10001002");
  }
}
