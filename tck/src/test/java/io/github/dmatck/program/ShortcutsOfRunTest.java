package io.github.dmatck.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.finding.Timing;
import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.program.Execution.Outcome;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.Setup;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What makes a run faster changes no cycle and no finding. */
@Tag("firmware")
class ShortcutsOfRunTest {
  private static final int CYCLES = 2_000_000;

  /** A core takes no shortcut to memory that is watched. */
  @ParameterizedTest
  @ValueSource(strings = {"flash-O2", "sram-O2", "cores-O2", "video-O2", "flash-M33"})
  void unwatchedMemoryGivesTheSameState(String name) {
    Program program = Program.load(Programs.elf("c-bench-" + name));

    assertThat(stateAfterRun(program, false)).isEqualTo(stateAfterRun(program, true));
  }

  @Test
  void otherThreadsShowWhatTheFirstDoes() {
    Program program = Program.load(Programs.elf("c-use9-fails-O2"));
    TimedTest test =
        new TimedTest(program, program.tests().get(0), Programs.BARE, time -> {}, note -> {});
    Outcome usual = test.first(line -> {});
    TimingPool pool = new TimingPool(program, Programs.BARE, test, usual, Integer.MAX_VALUE);
    String expected = facts(test.again(Timing.SLOWEST, usual));

    assertThat(pool.width()).isEqualTo(Math.min(4, Runtime.getRuntime().availableProcessors()));
    assertThat(pool.run(Collections.nCopies(pool.width(), Timing.SLOWEST)))
        .extracting(result -> facts(result.outcome()))
        .containsOnly(expected);
    assertThat(expected).isNotEqualTo(facts(usual));
  }

  @Test
  void slowProgramIsCutShortWithANoteAndStillPasses() {
    ProgramResult result =
        Programs.run("c-busy-O2", Programs.typing(Setup.UNTIMED, ""), 1).result();

    assertThat(result.tests().get(0).seconds()).isBetween(1.0, 4.99);
    assertThat(result.notes()).anyMatch(note -> note.contains("of the usual 5 seconds"));
    assertThat(result.exitStatus()).isZero();
  }

  @Test
  void slowProgramWithNoTransferIsCutShortAndNeverPasses() {
    ProgramResult result =
        Programs.run("c-busy-with-no-dma-O2", Programs.typing(Setup.UNTIMED, ""), 1).result();

    assertThat(result.tests().get(0).seconds()).isBetween(1.0, 29.0);
    assertThat(result.notes()).anyMatch(note -> note.contains("30 seconds before its first"));
    assertThat(result.exitStatus()).isEqualTo(3);
  }

  private static String facts(Outcome outcome) {
    return List.of(outcome.end().describe(), outcome.nanos(), outcome.work(), outcome.findings())
        .toString();
  }

  private static List<Object> stateAfterRun(Program program, boolean isWatched) {
    Chip chip = new Chip(program.chip());
    Sram sram = chip.sram();
    program.boot(chip);
    sram.watch(sram.base(), isWatched ? sram.size() : 0);
    assertThat(chip.runUntil(CYCLES)).isEqualTo(Core.Stop.TIME);
    return List.of(
        chip.clock().now(),
        chip.core().instructions(),
        chip.core().next(),
        Arrays.hashCode(sram.read(sram.base(), sram.size())));
  }
}
