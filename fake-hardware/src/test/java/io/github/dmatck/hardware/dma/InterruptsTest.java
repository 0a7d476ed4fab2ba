package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaRegisters.INTE0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTE1;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTF0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTR;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTR1;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTS0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTS1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.sim.Assumption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterruptsTest extends ChipFixture {
  @Test
  void h41h43CompletionSetsTheRawFlagAndEnablesRouteIt() {
    start(3, SOURCE, TARGET, 1, copy(3));
    settle();
    assertThat(bus.load32(INTR)).isEqualTo(8);
    bus.store32(INTE1, 8);
    assertThat(bus.load32(INTS0)).isZero();
    assertThat(bus.load32(INTS1)).isEqualTo(8);
    assertThat(pendingIrqs()).isEqualTo(DMA_IRQ_1);
  }

  @ParameterizedTest
  @ValueSource(ints = {INTR, INTR1, INTS0, INTS1})
  void h42AnyStatusRegisterClearsTheOneRawFlag(int register) {
    dma.interrupts().raise(0);
    dma.interrupts().raise(1);
    bus.store32(register, 1);
    assertThat(bus.load32(INTR)).isEqualTo(2);
  }

  @Test
  void h44ForceHoldsAndIsGuessedOnlyWhenMasked() {
    bus.store32(INTE0, 1);
    bus.store32(INTF0, 1);
    bus.store32(INTS0, 1);
    assertThat(bus.load32(INTS0)).isEqualTo(1);
    assertThat(bus.load32(INTR)).isZero();
    expectAssumed();
    bus.store32(INTE0, 0);
    assertThat(pendingIrqs()).isEqualTo(DMA_IRQ_0);
    expectAssumed(Assumption.FORCE_IGNORES_ENABLE);
  }

  @Test
  void h18SpareEnableBitsMatterOnlyWhenReadBack() {
    bus.store32(INTE0, 0xFFFF);
    assertThat(bus.load32(INTS0)).isZero();
    expectAssumed();
    assertThat(bus.load32(INTE0)).isEqualTo(0xFFFF);
    expectAssumed(Assumption.MISSING_CHANNELS);
  }

  @Test
  void h42h43OneChannelFeedsBothLinesAndOneWriteLowersThem() {
    bus.store32(INTE0, 1);
    bus.store32(INTE1, 1);
    dma.interrupts().raise(0);
    assertThat(pendingIrqs()).isEqualTo(DMA_IRQ_0 | DMA_IRQ_1);
    bus.store32(INTS1, 1);
    assertThat(pendingIrqs()).isZero();
  }
}
