package io.github.dmatck.hardware.arm;

import static io.github.dmatck.hardware.arm.SystemControl.ICSR;
import static io.github.dmatck.hardware.arm.SystemControl.IPR0;
import static io.github.dmatck.hardware.arm.SystemControl.ISER;
import static io.github.dmatck.hardware.arm.SystemControl.ISPR;
import static io.github.dmatck.hardware.arm.SystemControl.SCR;
import static io.github.dmatck.hardware.arm.SystemControl.VTOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Halt;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExceptionsTest {
  private static final int TABLE = Rig.DATA;
  private static final int HANDLERS = Rig.DATA + 0x100;
  private static final String RETURN = "4770 bx lr";
  private static final String NOP = "46C0 nop";

  private final Rig rig = new Rig();

  /** Exception numbers: positive on entry, negative on return. */
  private final List<Integer> seen = new ArrayList<>();

  @BeforeEach
  void enableTwoIrqs() {
    rig.bus.store32(VTOR, TABLE);
    rig.bus.store32(ISER, 0b11);
    rig.observer.set(
        new ChipObserver() {
          @Override
          public void exceptionEntered(int core, int number) {
            seen.add(number);
          }

          @Override
          public void exceptionReturned(int core, int number) {
            seen.add(-number);
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"0, 32, 91000000", "4, 40, 91000200"})
  void stacksAnAlignedFrameAndRestoresIt(int used, int frameDepth, String xpsr) {
    handler(16, "466C mov r4, sp", "4675 mov r5, lr", "F3EF8605 mrs r6, ipsr", "2000 movs", RETURN);
    rig.set(Core.SP, Rig.STACK_TOP - used).set(0, 10).set(1, 11).set(2, 12).set(3, 13);
    rig.set(Core.LR, 14).flags("N--V").bus.store32(ISPR, 1);

    assertThat(rig.run()).isEqualTo(15 + 8 + 10);
    int frame = Rig.STACK_TOP - frameDepth;
    assertThat(List.of(rig.get(4), rig.get(5), rig.get(6))).containsExactly(frame, 0xFFFFFFF9, 16);
    assertThat(List.of(0, 4, 8, 12, 16, 20, 24, 28))
        .map(offset -> rig.sram.peek(frame + offset, 4))
        .containsExactly(10, 11, 12, 13, Core.HOST_WINDOW | 1, 14, Rig.CODE, Rig.hex(xpsr));
    assertThat(List.of(rig.get(0), rig.get(Core.LR), rig.get(Core.SP)))
        .containsExactly(10, 14, Rig.STACK_TOP - used);
    assertThat(rig.flags()).isEqualTo("N--V");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void isTakenOnAnyInstructionBoundary(int cycle) {
    handler(16, "4625 mov r5, r4", RETURN);
    pulseAt(cycle, 0);
    rig.run("3401 adds r4, #1", "3401 adds r4, #1", "3401 adds r4, #1", "3401 adds r4, #1");

    assertThat(List.of(rig.get(5), rig.get(4))).containsExactly(cycle, 4);
  }

  @Test
  void onlyMoreUrgentExceptionsNest() {
    handler(16, "4676 mov r6, lr", RETURN);
    handler(17, "B500 push {lr}", "602C str r4, [r5]", "BD00 pop {pc}");
    rig.set(4, 1).set(5, ISPR).bus.store32(ISPR, 2);
    rig.run();
    assertThat(seen).containsExactly(17, -17, 16, -16);

    seen.clear();
    rig.bus.store32(IPR0, 0x4000);
    rig.bus.store32(ISPR, 2);
    rig.run();
    assertThat(seen).containsExactly(17, 16, -16, -17);
    assertThat(rig.get(6)).isEqualTo(0xFFFFFFF1);
  }

  @Test
  void urgentArrivalDuringStackingGoesFirst() {
    handler(16, RETURN);
    handler(17, RETURN);
    rig.bus.store32(IPR0, 0x4000);
    rig.bus.store32(ISPR, 2);
    pulseAt(4, 0);
    rig.run();

    assertThat(seen).containsExactly(16, -16, 17, -17);
  }

  @Test
  void handlersUseTheMainStackAndFramesTheInterruptedOne() {
    handler(11, "466C mov r4, sp", "4675 mov r5, lr", "F3EF8609 mrs r6, psp", RETURN);
    int process = Rig.STACK_TOP - 0x100;
    rig.set(0, process).set(1, 2).run("F3808809 msr psp, r0", "F3818814 msr control", "DF00 svc");

    assertThat(List.of(rig.get(4), rig.get(5), rig.get(6), rig.get(Core.SP)))
        .containsExactly(Rig.STACK_TOP, 0xFFFFFFFD, process - 32, process);
  }

  @Test
  void pendSvFollowsTheSupervisorCallThatAskedForIt() {
    handler(11, "602C str r4, [r5]", RETURN);
    handler(14, RETURN);
    rig.set(4, 1 << 28).set(5, ICSR).run("DF00 svc #0");

    assertThat(seen).containsExactly(11, -11, 14, -14);
  }

  @Test
  void wfiWakesUnderPrimaskAndTheHandlerWaitsForCpsie() {
    handler(16, "4625 mov r5, r4", RETURN);
    rig.clock.newAlarm(() -> {}).ringBy(100);
    pulseAt(500, 0);

    assertThat(rig.run("B672 cpsid i", "BF30 wfi", "2407 movs r4, #7")).isEqualTo(503);
    assertThat(seen).isEmpty();
    rig.run("B662 cpsie i", "2408 movs r4, #8");
    assertThat(rig.get(5)).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"BF30 wfi", "BF20 wfe"})
  void sleepsThroughDisabledIrqsToTheDeadline(String wait) {
    pulseAt(500, 5);

    assertThatThrownBy(() -> rig.run(wait)).hasMessage("still running at cycle 1000000");
    assertThatThrownBy(() -> untimed().run(wait)).hasMessage("asleep with nothing to wake it");
  }

  private static Rig untimed() {
    Rig fresh = new Rig();
    fresh.clock.setDeadline(Clock.NEVER);
    return fresh;
  }

  @Test
  void h67SevOnPendWakesWfeAndEachEventServesOnce() {
    rig.bus.store32(SCR, 1 << 4);
    pulseAt(500, 5);

    assertThat(rig.run("BF40 sev", "BF20 wfe")).isEqualTo(3);
    rig.run("BF20 wfe");
    assertThat(rig.clock.now()).isEqualTo(504);
    assertThat(seen).isEmpty();
  }

  @Test
  void anInterruptBeforeWfeIsNotLost() {
    handler(16, RETURN);
    rig.bus.store32(ISPR, 1);

    assertThat(rig.run("BF20 wfe")).isEqualTo(15 + 2 + 10 + 2);
  }

  @Test
  void idleTakesInterruptsOnTimeAndServesTheirCalls() {
    handler(16, "4720 bx r4");
    rig.set(4, Core.HOST_WINDOW + 5);
    List<Long> calls = new ArrayList<>();
    rig.core.runHandlersWith(
        () -> {
          while (rig.core.run() != Core.HOST_WINDOW) {
            calls.add(rig.clock.now());
            rig.core.jump(rig.get(Core.LR));
          }
        });
    pulseAt(100, 0);
    pulseAt(700, 0);
    rig.core.idle(1000);

    assertThat(calls).containsExactly(117L, 717L);
    assertThat(rig.clock.now()).isEqualTo(1000);
    assertThat(rig.get(Core.SP)).isEqualTo(Rig.STACK_TOP);
  }

  @Test
  void h67HandlerThatLeavesItsLineHighRunsUntilTheDeadline() {
    handler(16, RETURN);
    rig.clock.setDeadline(200);
    rig.nvic.setLine(0, true);

    assertThatThrownBy(() -> rig.run(NOP)).isInstanceOf(Halt.class);
    assertThat(seen).startsWith(16, -16, 16, -16, 16);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4720 bx r4           | exception 11 returned with a wrong EXC_RETURN, 0xFFFFFFF1
          46F7 mov pc, lr      | no code to run at 0xFFFFFFF8
          9507 str r5, [sp,28] | the exception frame at 0x20007FE0 is corrupt
          DF03 svc #3          | SVC #3 while SVCall is masked or outranked at 0x200013C0
          """)
  void handlersThatBreakTheRulesFault(String instruction, String message) {
    handler(11, instruction, RETURN);

    assertThat(rig.set(4, 0xFFFFFFF1).fault("DF00 svc #0")).isEqualTo(message);
  }

  @Test
  void missingVectorIsNamed() {
    assertThat(rig.fault("DF00 svc #0"))
        .isEqualTo("the vector of exception 11 is 0x00000000, not a Thumb function");
    assertThat(new Rig().fault("DF00 svc #0"))
        .isEqualTo("exception 11 is due, but VTOR points to no vector table");
  }

  @Test
  void faultsKeepTheirDigitsInAnyLocale() {
    Locale before = Locale.getDefault(Locale.Category.FORMAT);
    Locale.setDefault(Locale.Category.FORMAT, Locale.forLanguageTag("ar-EG-u-nu-arab"));
    try {
      missingVectorIsNamed();
    } finally {
      Locale.setDefault(Locale.Category.FORMAT, before);
    }
  }

  private void handler(int number, String... instructions) {
    int address = HANDLERS + 0x40 * number;
    rig.sram.write(address, Rig.assemble(instructions));
    rig.sram.poke(TABLE + 4 * number, 4, address | 1);
  }

  private void pulseAt(int cycle, int irq) {
    Runnable pulse =
        () -> {
          rig.nvic.setLine(irq, true);
          rig.nvic.setLine(irq, false);
        };
    rig.clock.newAlarm(pulse).ringBy(cycle);
  }
}
