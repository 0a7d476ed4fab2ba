package io.github.dmatck.hardware.oracle;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.BSWAP;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHANNELS;
import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_READ;
import static io.github.dmatck.hardware.dma.DmaRegisters.READ_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.TRANS_COUNT;
import static io.github.dmatck.hardware.dma.DmaRegisters.WRITE_ADDR;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.dma.DmaTiming;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The DMA against rp2040js. The properties oracle.programs and oracle.seed choose the programs. */
@Tag("oracle")
class Rp2040jsDmaTest {
  private static final int PROGRAMS =
      Integer.parseInt(System.getProperty("oracle.programs", "1000"));
  private static final int BATCH = 1000;

  private final Chip chip = new Chip(Rp2040.DESCRIPTION.withTestPorts());
  private final SplittableRandom random = new SplittableRandom(OracleProcess.SEED);

  @TempDir Path scratch;

  @Test
  void randomProgramsAgreeAtAnyTiming() {
    for (int done = 0; done < PROGRAMS; done += BATCH) {
      List<DmaProgram> programs =
          Stream.generate(() -> DmaPrograms.next(random))
              .limit(Math.min(BATCH, PROGRAMS - done))
              .toList();
      List<DmaOutcome> expected = Rp2040js.run(programs, scratch);
      for (int n = 0; n < programs.size(); n++) {
        for (DmaTiming timing : List.of(DmaTiming.FASTEST, slowTiming())) {
          DmaOutcome ours = run(programs.get(n), timing);
          Object[] what = {OracleProcess.SEED, timing, programs.get(n).steps};
          assertThat(ours.firstDifferenceFrom(expected.get(n)))
              .as("seed %d, %s, %s", what)
              .isEmpty();
          assertThat(ours.doubts).as("seed %d, %s, %s", what).isEmpty();
        }
      }
    }
  }

  @TestFactory
  Stream<DynamicTest> eachDepartureIsStillThere() {
    Departure[] all = Departure.values();
    List<DmaOutcome> theirs =
        Rp2040js.run(Arrays.stream(all).map(Departure::program).toList(), scratch);
    return DynamicTest.stream(
        Arrays.stream(all),
        Departure::name,
        each -> {
          DmaOutcome ours = run(each.program(), DmaTiming.FASTEST);
          assertThat(ours.last(each.register) & each.bits).isEqualTo(each.ours);
          assertThat(theirs.get(each.ordinal()).last(each.register) & each.bits)
              .isEqualTo(each.theirs);
        });
  }

  @Test
  void wrongRegisterAndWrongDataAreNoticed() {
    DmaOutcome expected = Rp2040js.run(List.of(copy(0)), scratch).get(0);

    assertThat(run(copy(0), DmaTiming.FASTEST).firstDifferenceFrom(expected)).isEmpty();
    assertThat(run(copy(INCR_READ), DmaTiming.FASTEST).firstDifferenceFrom(expected).orElseThrow())
        .startsWith("CH0_READ_ADDR is 20010004, not 20010000");
    assertThat(run(copy(BSWAP), DmaTiming.FASTEST).firstDifferenceFrom(expected).orElseThrow())
        .startsWith("memory at 20010004");
  }

  /** Copies a word, and then clears each CTRL so that only the effect of {@code flags} shows. */
  private static DmaProgram copy(int flags) {
    DmaProgram program = new DmaProgram(new SplittableRandom(0));
    program.set(0, READ_ADDR, DmaProgram.MEMORY).set(0, WRITE_ADDR, DmaProgram.MEMORY + 4);
    program.set(0, TRANS_COUNT, 1).set(0, CTRL_TRIG, DmaPrograms.unpaced(2, 0) | flags);
    IntStream.range(0, CHANNELS).forEach(n -> program.set(CHANNELS - 1 - n, AL1_CTRL, 0));
    return program.rest();
  }

  private DmaTiming slowTiming() {
    int depth = random.nextInt(DmaTiming.MAX_DEPTH) + 1;
    return new DmaTiming(
        random.nextInt(8), random.nextInt(3), random.nextInt(3), random.nextInt(3), depth);
  }

  @BeforeEach
  void keepTheChip() {
    chip.keep();
  }

  private DmaOutcome run(DmaProgram program, DmaTiming timing) {
    chip.restore();
    chip.releaseResets();
    chip.dma().setTiming(timing);
    return DmaOutcome.run(program, chip);
  }
}
