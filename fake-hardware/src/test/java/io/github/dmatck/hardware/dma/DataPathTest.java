package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaRegisters.BSWAP;
import static io.github.dmatck.hardware.dma.DmaRegisters.DATA_SIZE;
import static io.github.dmatck.hardware.dma.DmaRegisters.DATA_SIZE_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.HIGH_PRIORITY;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_WRITE;
import static io.github.dmatck.hardware.dma.DmaRegisters.RING_SEL;
import static io.github.dmatck.hardware.dma.DmaRegisters.RING_SIZE_SHIFT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.chips.Recorder.Access;
import io.github.dmatck.hardware.sim.Assumption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataPathTest extends ChipFixture {
  @ParameterizedTest
  @CsvSource({"0, 1", "1, 2", "2, 4"})
  void h30AddressesStepBySizeIfAskedTo(int dataSize, int bytes) {
    start(0, SOURCE, TARGET, 2, (copy(0) | dataSize << DATA_SIZE_SHIFT) & ~INCR_WRITE);
    settle();
    assertThat(seen.reads).extracting(Access::address).containsExactly(SOURCE, SOURCE + bytes);
    assertThat(sram.peek(TARGET, 4)).isEqualTo(sram.peek(SOURCE + bytes, bytes));
  }

  @Test
  void h31RingWrapsOneSideAtItsAlignedBoundary() {
    start(0, SOURCE + 2, TARGET, 6, copy(0) | 2 << RING_SIZE_SHIFT);
    start(1, SOURCE, TARGET + 9, 3, copy(1) | 1 << RING_SIZE_SHIFT | RING_SEL);
    settle();
    assertThat(sram.read(TARGET, 11)).containsExactly(3, 4, 1, 2, 3, 4, 0, 0, 2, 3, 0);
  }

  @Test
  void h32ByteSwap() {
    start(0, SOURCE, TARGET, 1, copy(0) | BSWAP | WORDS);
    start(1, SOURCE, TARGET + 4, 1, copy(1) | BSWAP | HALFWORDS);
    start(2, SOURCE, TARGET + 6, 2, copy(2) | BSWAP);
    settle();
    assertThat(sram.read(TARGET, 8)).containsExactly(4, 3, 2, 1, 2, 1, 1, 2);
  }

  @Test
  void h16h33OddSizeAndAlignmentAreGuessedAfterTheTrigger() {
    start(0, SOURCE + 1, TARGET, 1, copy(0) | DATA_SIZE);
    assertThat(seen.events).endsWith("triggered 0");
    expectAssumed();
    settle();
    assertThat(sram.peek(TARGET, 4)).isEqualTo(0x04030201);
    expectAssumed(Assumption.UNALIGNED_TRANSFER, Assumption.RESERVED_DATA_SIZE);
  }

  @Test
  void h34OneTransferEachCycleWithReadsAhead() {
    start(0, SOURCE, TARGET, 3, copy(0));
    clock.tick(50);
    assertThat(seen.reads).extracting(Access::cycle).containsExactly(2L, 3L, 4L);
    assertThat(seen.writes).extracting(Access::cycle).containsExactly(3L, 4L, 5L);
  }

  @Test
  void timingDelaysEachStepAndLimitsTheDepth() {
    dma.setTiming(new DmaTiming(10, 1, 3, 5, 2));
    start(0, SOURCE, TARGET, 3, copy(0));
    settle();
    assertThat(seen.reads).extracting(Access::cycle).containsExactly(15L, 17L, 25L);
    assertThat(seen.writes).extracting(Access::cycle).containsExactly(21L, 23L, 31L);
  }

  @Test
  void h35ChannelsTakeTurns() {
    for (int channel : new int[] {1, 4, 11}) {
      start(channel, SOURCE, TARGET, 2, copy(channel));
    }
    settle();
    assertThat(seen.writes).extracting(Access::channel).containsExactly(1, 4, 11, 1, 4, 11);
  }

  @Test
  void h36RoundServesAllHighChannelsThenOneLow() {
    for (int channel = 0; channel < 4; channel++) {
      start(channel, SOURCE, TARGET, 2, copy(channel) | (channel < 2 ? 0 : HIGH_PRIORITY));
    }
    settle();
    assertThat(seen.writes).extracting(Access::channel).containsExactly(2, 3, 0, 2, 3, 1, 0, 1);
  }

  @Test
  void h36LowPriorityTurnIsLostIfNobodyTakesIt() {
    start(0, SOURCE, TARGET, 3, copy(0) | HIGH_PRIORITY);
    settle();
    assertThat(seen.writes).extracting(Access::cycle).containsExactly(3L, 5L, 7L);
  }

  @Test
  void h31LargestRingHas32Kibibytes() {
    start(0, SOURCE + 0x7FFF, TARGET, 2, copy(0) | 15 << RING_SIZE_SHIFT);
    settle();
    assertThat(seen.reads).extracting(Access::address).containsExactly(SOURCE + 0x7FFF, SOURCE);
  }
}
