package io.github.dmatck.hardware.dma;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.sim.ChipObserver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CopyAtOnceTest extends ChipFixture {
  private static final int SPAN = 2048;

  private int taken;

  @Test
  void leavesMemoryAndRegistersAsSingleTransfersDo() {
    chip.keep();
    byte[] clean = sram.read(SOURCE, SPAN);
    for (int seed = 0; seed < 500; seed++) {
      assertThat(play(seed, true)).as("seed %d", seed).isEqualTo(play(seed, false));
      play(seed, true);
      chip.restore();
      assertThat(sram.read(SOURCE, SPAN)).as("after a reset").isEqualTo(clean);
    }
    assertThat(taken).isGreaterThan(500);
  }

  private List<Object> play(int seed, boolean atOnce) {
    chip.restore();
    chip.releaseResets();
    chip.observe(
        new ChipObserver() {
          @Override
          public boolean takesAtOnce(int channel, int from, int to, int bytes, int size) {
            taken += atOnce ? 1 : 0;
            return atOnce;
          }
        });
    SplittableRandom random = new SplittableRandom(seed);
    int shift = random.nextInt(3);
    int from = SOURCE + (random.nextInt(32) << shift);
    int to = SOURCE + (random.nextInt(SPAN / 2 >> shift) << shift);
    int count = 1 + random.nextInt(SPAN / 2 >> shift);
    start(0, from, to, count, copy(0) | shift << DmaRegisters.DATA_SIZE_SHIFT);
    List<Object> states = new ArrayList<>();
    while (dma.isBusy(0)) {
      clock.tick(1 + random.nextInt(400));
      states.add(List.of(get(0, 0), get(0, 4), get(0, 8), get(0, 12)));
      states.add(Arrays.hashCode(sram.read(SOURCE, SPAN)));
    }
    return states;
  }
}
