package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAN_ABORT;
import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.DATA_SIZE_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_READ;
import static io.github.dmatck.hardware.dma.DmaRegisters.READ_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.TIMER0;
import static io.github.dmatck.hardware.dma.DmaRegisters.TRANS_COUNT;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_TIMER0;
import static io.github.dmatck.hardware.dma.DmaRegisters.WRITE_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.address;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.sim.Assumption;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimingTest extends ChipFixture {
  @ParameterizedTest
  @CsvSource({"1, 125, 12500", "2, 5, 250", "7, 7, 100", "9, 2, 100"})
  void h40TimerRequestsItsFractionOfCyclesAtMostOneEach(int x, int y, long cyclesFor100) {
    bus.store32(TIMER0 + 8, x << 16 | y);
    start(3, SOURCE, TARGET, 101, paced(3, TREQ_TIMER0 + 2));
    settle();

    assertThat(seen.writes.get(100).cycle() - seen.writes.get(0).cycle()).isEqualTo(cyclesFor100);
    assertThat(bus.load32(TIMER0 + 8)).isEqualTo(x << 16 | y);
  }

  @Test
  void h40StoppedTimerLeavesTheChannelBusy() {
    start(0, SOURCE, TARGET, 2, paced(0, TREQ_TIMER0));
    settle();
    assertThat(dma.isBusy(0)).isTrue();
    assertThat(seen.reads).isEmpty();

    bus.store32(TIMER0, 1 << 16);
    settle();
    assertThat(dma.isBusy(0)).isFalse();
    expectAssumed(Assumption.TIMER_WITHOUT_DIVISOR);
  }

  @ParameterizedTest
  @CsvSource({"0, 3", "5, 1"})
  void h28ChainOvertakesTheStalledWriteThatProgramsItsTarget(int stall, int moved) {
    dma.setTiming(new DmaTiming(0, 0, 0, stall, DmaTiming.MAX_DEPTH));
    sram.poke(SOURCE + 64, 4, 3);
    prepare(1, SOURCE, TARGET, 1, copy(1));
    start(0, SOURCE + 64, address(1, TRANS_COUNT), 1, copyThen(1) | WORDS);
    settle();

    assertThat(get(1, WRITE_ADDR)).isEqualTo(TARGET + moved);
  }

  /** Ticks of one cycle never burst, so they are the reference. */
  @Test
  void longTicksGiveTheSameEventsAsSingleCycles() {
    for (int seed = 0; seed < 300; seed++) {
      assertThat(runAtRandom(seed, false)).as("seed %d", seed).isEqualTo(runAtRandom(seed, true));
    }
    seen.assumed.clear();
  }

  private List<Object> runAtRandom(int seed, boolean singleCycles) {
    Random random = new Random(seed);
    chip.restore();
    chip.releaseResets();
    List.of(seen.events, seen.reads, seen.writes).forEach(List::clear);
    byte[] noise = new byte[1024];
    random.nextBytes(noise);
    sram.write(SOURCE, noise);
    for (int step = 0; step < 12; step++) {
      int channel = random.nextInt(8) / 7;
      int to = random.nextInt(9) == 0 ? 0x2004_1FC0 : SOURCE + 4 * random.nextInt(99);
      int control = copy(channel) | random.nextInt(3) << DATA_SIZE_SHIFT;
      switch (step == 0 ? 0 : random.nextInt(12)) {
        case 0, 1 -> start(channel, SOURCE, to, random.nextInt(200), control);
        case 2 -> set(channel, AL1_CTRL, control & ~(random.nextInt(4) * INCR_READ));
        case 3 -> set(channel, random.nextBoolean() ? READ_ADDR : WRITE_ADDR, to);
        case 4 -> bus.store32(CHAN_ABORT, 1 << channel);
        default -> List.of(READ_ADDR, WRITE_ADDR, TRANS_COUNT, CTRL_TRIG).forEach(at -> get(0, at));
      }
      int cycles = random.nextInt(60);
      for (int left = cycles; left > 0; left -= singleCycles ? 1 : cycles) {
        clock.tick(singleCycles ? 1 : cycles);
      }
    }
    String memory = HexFormat.of().formatHex(sram.read(SOURCE, 2048));
    return List.of(
        List.copyOf(seen.events), List.copyOf(seen.reads), List.copyOf(seen.writes), memory);
  }
}
