package io.github.dmatck.hardware.arm;

import static io.github.dmatck.hardware.arm.Rig.DATA;
import static io.github.dmatck.hardware.arm.Rig.STACK_TOP;
import static io.github.dmatck.hardware.arm.Rig.hex;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.sim.ChipObserver;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadStoreTest {
  private final Rig rig = new Rig().set(5, DATA).set(6, 20);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          696B ldr r3, [r5, #20]  | 84838281
          59AB ldr r3, [r5, r6]   | 84838281
          8AEB ldrh r3, [r5, #22] | 8483
          5BAB ldrh r3, [r5, r6]  | 8281
          5FAB ldrsh r3, [r5, r6] | FFFF8281
          7D6B ldrb r3, [r5, #21] | 82
          5DAB ldrb r3, [r5, r6]  | 81
          57AB ldrsb r3, [r5, r6] | FFFFFF81
          """)
  void loadsInTwoCycles(String instruction, String value) {
    rig.sram.poke(DATA + 20, 4, 0x84838281);

    assertThat(rig.flags("-Z-V").run(instruction)).isEqualTo(2);
    assertThat(rig.get(3)).isEqualTo(hex(value));
    assertThat(rig.flags()).isEqualTo("-Z-V");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          616B str r3, [r5, #20]  | 84838281
          51AB str r3, [r5, r6]   | 84838281
          82EB strh r3, [r5, #22] | 82810000
          53AB strh r3, [r5, r6]  | 8281
          756B strb r3, [r5, #21] | 8100
          55AB strb r3, [r5, r6]  | 81
          """)
  void storesInTwoCycles(String instruction, String word) {
    rig.sram.poke(DATA + 20, 4, 0);

    assertThat(rig.set(3, 0x84838281).run(instruction)).isEqualTo(2);
    assertThat(wordAt(DATA + 20)).isEqualTo(hex(word));
  }

  @Test
  void addressesTheStack() {
    rig.set(Core.SP, STACK_TOP - 1024).run("96FF str r6, [sp, #1020]", "99FF ldr r1, [sp, #1020]");

    assertThat(wordAt(STACK_TOP - 4)).isEqualTo(20);
    assertThat(rig.get(1)).isEqualTo(20);
  }

  @Test
  void loadsLiteralsFromTheAlignedPc() {
    rig.flash.write(Rig.CODE + 12, new byte[] {1, 2, 3, 4});
    rig.run("46C0 nop", "4A02 ldr r2, [pc, #8]");

    assertThat(rig.get(2)).isEqualTo(0x04030201);
  }

  @Test
  void storesAndLoadsListsInRegisterOrder() {
    assertThat(rig.set(0, 10).set(7, 30).run("C5C1 stm r5!, {r0, r6, r7}")).isEqualTo(4);
    assertThat(rig.get(5)).isEqualTo(DATA + 12);
    assertThat(List.of(wordAt(DATA), wordAt(DATA + 4), wordAt(DATA + 8)))
        .containsExactly(10, 20, 30);

    assertThat(rig.set(5, DATA).run("CD06 ldm r5!, {r1, r2}")).isEqualTo(3);
    assertThat(List.of(rig.get(1), rig.get(2), rig.get(5))).containsExactly(10, 20, DATA + 8);

    rig.set(5, DATA).run("CD70 ldm r5, {r4, r5, r6}");
    assertThat(List.of(rig.get(4), rig.get(5), rig.get(6))).containsExactly(10, 20, 30);
  }

  @Test
  void pushesAndPops() {
    rig.set(0, 10).set(Core.LR, Rig.CODE + 0x21);

    assertThat(rig.run("B541 push {r0, r6, lr}")).isEqualTo(4);
    assertThat(rig.get(Core.SP)).isEqualTo(STACK_TOP - 12);
    assertThat(rig.run("BC02 pop {r1}")).isEqualTo(2);
    assertThat(rig.run("BD04 pop {r2, pc}")).isEqualTo(5);
    assertThat(List.of(rig.get(1), rig.get(2), rig.get(Core.SP)))
        .containsExactly(10, 20, STACK_TOP);
    assertThat(rig.exitOffset()).isEqualTo(0x20);
  }

  @Test
  void touchesTheStackOnlyAboveItsPointerAndShowsThePcMeanwhile() {
    List<String> accesses = new ArrayList<>();
    rig.sram.watch(STACK_TOP - 8, 8);
    rig.observer.set(
        new ChipObserver() {
          @Override
          public void cpuLoad(int core, int address, int size, int value) {
            cpuStore(core, address, size, value);
          }

          @Override
          public void cpuStore(int core, int address, int size, int value) {
            accesses.add(
                "pc+" + (rig.core.pc() - Rig.CODE) + " sp+" + (address - rig.get(Core.SP)));
          }
        });

    rig.set(Core.LR, Rig.CODE + 0x21).run("B501 push {r0, lr}", "BD01 pop {r0, pc}");

    assertThat(accesses).containsExactly("pc+0 sp+0", "pc+0 sp+4", "pc+2 sp+0", "pc+2 sp+4");
  }

  @Test
  void paysTheWaitStatesOfSlowRegisters() {
    int resets = 0x4000C000;

    assertThat(rig.set(5, resets).run("6828 ldr r0, [r5]"))
        .isGreaterThan(2)
        .isEqualTo(2 + rig.bus.waitStates(resets));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          6828 ldr r0, [r5]  | 20001002
          8028 strh r0, [r5] | 20001001
          CD01 ldm r5!, {r0} | 20001001
          7028 strb r0, [r5] | 30000000
          """)
  void faultsOnBadAddresses(String instruction, String address) {
    assertThat(rig.set(5, hex(address)).fault("46C0 nop", instruction)).contains(address);
    assertThat(rig.core.pc()).isEqualTo(Rig.CODE + 2);
  }

  @Test
  void overflowsTheStackBeforeWritingBelowIt() {
    rig.sram.poke(Rig.STACK_LIMIT - 4, 4, 7);

    assertThat(rig.set(Core.SP, Rig.STACK_LIMIT).fault("B440 push {r6}"))
        .contains("stack overflow");
    assertThat(wordAt(Rig.STACK_LIMIT - 4)).isEqualTo(7);
  }

  private int wordAt(int address) {
    return rig.sram.peek(address, 4);
  }
}
