package io.github.dmatck.hardware.chips;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The DMA's partners, each as a source or a pace of one channel. */
class DmaPartnersTest {
  private static final int TARGET = MemoryMap.SRAM_BASE;
  private static final int TIMER = 0x4005_4000;
  private static final int BUSY = 1 << 24;

  private final Chip chip = Boards.onTheCrystal();
  private final Bus bus = chip.bus();

  @Test
  void alarmFiresAtItsMicrosecond() {
    bus.store32(TIMER + 0x10, 100);

    runUntil(99_000);
    assertThat(bus.load32(TIMER + 0x34)).isZero();
    runUntil(100_000);
    assertThat(bus.load32(TIMER + 0x34)).isEqualTo(1);
    assertThat(bus.load32(TIMER + 0x28)).isEqualTo(100);
  }

  @Test
  void pwmPacesOneWordForEachWrap() {
    bus.store32(Addresses.PWM + 0x10, 999);
    receive(TARGET + 0x100, 24, 10);
    bus.store32(Addresses.PWM, 1);

    chip.clock().tick(4_500);

    assertThat(bus.load32(MemoryMap.DMA_BASE + 8)).isEqualTo(6);
  }

  @Test
  void adcFeedsItsFifoInRotation() {
    bus.store32(Addresses.ADC + 8, 1 << 24 | 9);
    receive(Addresses.ADC + 0xC, 36, 4);
    bus.store32(Addresses.ADC, 0x11 << 16 | 9);

    chip.clock().tick(100_000);

    assertThat(words(4)).containsExactly(0x10, 876, 0x10, 876);
  }

  @Test
  void xipStreamsTheFlashInOrder() {
    chip.flash().write(MemoryMap.FLASH_BASE, new byte[] {1, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0});
    bus.store32(0x1400_0014, MemoryMap.FLASH_BASE);
    bus.store32(0x1400_0018, 3);
    receive(Addresses.XIP_AUX, 37, 3);

    chip.clock().tick(1_000);

    assertThat(words(3)).containsExactly(1, 2, 3);
  }

  @Test
  void snapshotPutsRunningTransferBack() {
    bus.store32(Addresses.PWM + 0x10, 99);
    bus.store32(Addresses.PWM, 1);
    receive(TIMER + 0x28, 24, 8);
    chip.clock().tick(350);
    Snapshot snapshot = Snapshot.of(chip);
    chip.clock().tick(1_000);
    int[] times = words(8);

    snapshot.restore();

    assertThat(bus.load32(MemoryMap.DMA_BASE + 0xC) & BUSY).isNotZero();
    assertThat(words(8)).endsWith(0, 0, 0, 0);
    chip.clock().tick(1_000);
    assertThat(words(8)).isEqualTo(times).isSorted().doesNotContain(0);
  }

  private void receive(int from, int dreq, int words) {
    bus.store32(MemoryMap.DMA_BASE, from);
    bus.store32(MemoryMap.DMA_BASE + 4, TARGET);
    bus.store32(MemoryMap.DMA_BASE + 8, words);
    bus.store32(MemoryMap.DMA_BASE + 0xC, dreq << 15 | 0x29);
  }

  private int[] words(int count) {
    return IntStream.range(0, count).map(i -> chip.sram().peek(TARGET + 4 * i, 4)).toArray();
  }

  private void runUntil(long nanos) {
    chip.clock().tick((int) (chip.clocks().cycleAt(nanos) - chip.clock().now()));
  }
}
