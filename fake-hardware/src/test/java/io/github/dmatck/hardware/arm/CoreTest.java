package io.github.dmatck.hardware.arm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.chips.Snapshot;
import io.github.dmatck.hardware.sim.Halt;
import org.junit.jupiter.api.Test;

class CoreTest {
  private final Rig rig = new Rig();
  private final Core core = rig.core;

  @Test
  void servesHostCallsThatCallBackIn() {
    int callback = Rig.CODE + 0x40;
    rig.flash.write(callback, Rig.assemble("2029 movs r0, #41"));
    rig.flash.write(Rig.CODE, Rig.assemble("47A0 blx r4", "3001 adds r0, #1"));
    rig.set(4, Core.HOST_WINDOW + 0xFF).set(Core.PC, Rig.CODE | 1);

    assertThat(core.run()).isEqualTo(Core.HOST_WINDOW + 0xFE);
    assertThat(core.pc()).isEqualTo(Rig.CODE);
    int returnAddress = rig.get(Core.LR);
    core.jump(callback);
    core.run();
    core.jump(returnAddress);

    assertThat(core.run()).isEqualTo(Core.HOST_WINDOW);
    assertThat(rig.get(0)).isEqualTo(42);
  }

  @Test
  void faultsJustPastTheHostWindow() {
    assertThat(rig.set(0, Core.HOST_WINDOW + 0x101).fault("4700 bx r0")).contains("0x0F000100");
  }

  @Test
  void stopsAnEndlessLoopAtTheDeadline() {
    rig.clock.setDeadline(100);

    assertThatExceptionOfType(Halt.class)
        .isThrownBy(() -> rig.run("E7FE b ."))
        .extracting(Halt::reason)
        .isEqualTo(Halt.Reason.OUT_OF_TIME);
    assertThat(rig.clock.now()).isEqualTo(101);
  }

  @Test
  void runsCodeInSram() {
    rig.sram.write(Rig.DATA, Rig.assemble("2107 movs r1, #7", Rig.EXIT));
    rig.set(0, Rig.DATA | 1).run("4700 bx r0");

    assertThat(rig.get(1)).isEqualTo(7);
  }

  @Test
  void seesAnInstructionReplacedAfterItRan() {
    rig.run("2005 movs r0, #5");
    rig.run("3001 adds r0, #1");

    assertThat(rig.get(0)).isEqualTo(6);
  }

  @Test
  void snapshotRestoresRegistersFlagsAndMask() {
    Snapshot fresh = Snapshot.of(core);
    rig.set(7, 9).flags("NZCV").run("B672 cpsid i");
    fresh.restore();
    rig.set(12, Core.HOST_WINDOW | 1).set(0, -1).run("F3EF8010 mrs r0, primask");

    assertThat(rig.get(0)).isZero();
    assertThat(rig.get(7)).isZero();
    assertThat(rig.flags()).isEqualTo("----");
  }

  @Test
  void everyHalfwordRunsOrHaltsWithItsCause() {
    Chip chip = new Chip(Rp2040.DESCRIPTION.withTestPorts());
    chip.stack().place(Rig.STACK_TOP, Rig.STACK_LIMIT);
    chip.keep();
    Core core = chip.core();
    for (int halfword = 0; halfword <= 0xFFFF; halfword++) {
      chip.restore();
      chip.flash().write(Rig.CODE, Rig.assemble("%04X".formatted(halfword), Rig.EXIT, Rig.EXIT));
      chip.clock().setDeadline(100);
      core.setRegister(Core.SP, Rig.STACK_TOP - 64);
      core.setRegister(12, Core.HOST_WINDOW | 1);
      core.jump(Rig.CODE);
      try {
        core.run();
      } catch (Halt halt) {
        assertThat(halt.getMessage()).isNotBlank();
        assertThat(halfword).as("arithmetic cannot halt").isGreaterThanOrEqualTo(0x4400);
      }
    }
  }
}
