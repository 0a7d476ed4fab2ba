package io.github.dmatck.hardware.chips;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the RP2350's DMA differs from the RP2040's, by the datasheet's own numbers. */
class Rp2350Test {
  private static final int SOURCE = 0x2007_0000;
  private static final int TARGET = 0x2008_0000;
  private static final int INTR = 0x5000_0400;
  private static final int CHAN_ABORT = 0x5000_0464;

  // A channel's registers.
  private static final int WRITE_ADDR = 4;
  private static final int TRANS_COUNT = 8;
  private static final int CTRL_TRIG = 12;
  private static final int CTRL = 16;

  private static final int EN = 1;
  private static final int INCR_READ = 1 << 4;
  private static final int INCR_WRITE = 1 << 6;
  private static final int REVERSED_READ = 1 << 5;
  private static final int REVERSED_WRITE = 1 << 7;
  private static final int UNPACED = 63 << 17;

  private final Chip chip = new Chip(Rp2350.DESCRIPTION.withTestPorts());
  private final Bus bus = chip.bus();
  private final Recorder seen = new Recorder(chip);

  @BeforeEach
  void powerUp() {
    chip.observe(seen);
    chip.releaseResets();
    chip.sram().poke(SOURCE, 4, 0x0403_0201);
  }

  @Test
  void addressesStepBackAndByTwo() {
    set(15, SOURCE + 3, 4, CTRL_TRIG, INCR_READ | REVERSED_READ | REVERSED_WRITE | chainTo(15));
    chip.clock().tick(100);

    assertThat(chip.sram().read(TARGET, 8)).containsExactly(4, 0, 3, 0, 2, 0, 1, 0);
    assertThat(bus.load32(INTR)).isEqualTo(1 << 15);
  }

  @Test
  void endlessCountStands() {
    set(0, SOURCE, 15 << 28 | 2, CTRL_TRIG, chainTo(0));
    chip.clock().tick(100);

    assertThat(get(0, TRANS_COUNT)).isEqualTo(15 << 28 | 2);
    assertThat(get(0, CTRL) >> 26).isOne();
    assertThat(bus.load32(INTR)).isZero();
  }

  @Test
  void channelTriggersItself() {
    set(0, SOURCE, 1 << 28 | 2, CTRL_TRIG, INCR_WRITE | chainTo(0));
    chip.clock().tick(100);

    assertThat(chip.dma().channel(0).triggers()).isGreaterThan(10);
    assertThat(bus.load32(INTR)).isOne();
  }

  @Test
  void abortCanBePolledAndRaisesNoFlagAndFixedAddressReadsTrue() {
    chip.dma().setTiming(new DmaTiming(0, 0, 5, 5, 4));
    set(0, SOURCE, 1000, CTRL_TRIG, chainTo(0));
    chip.clock().tick(20);
    assertThat(get(0, WRITE_ADDR)).isEqualTo(TARGET);

    bus.store32(CHAN_ABORT, 1);
    assertThat(bus.load32(CHAN_ABORT)).isOne();
    chip.clock().tick(100);

    assertThat(bus.load32(CHAN_ABORT) | bus.load32(INTR) | chip.dma().busy()).isZero();
    assertThat(seen.assumed).containsExactly(Assumption.UNCHAINED_ABORT);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 2", "0, 1, 0", "1, 3, 1", "0, 3, 0"})
  void abortChainsUnlessTheNextIsDisabled(int enabled, int aborted, int busyAfter) {
    set(1, SOURCE, 1000, CTRL, chainTo(0));
    bus.store32(address(1, CTRL), (get(1, CTRL) & ~EN) | enabled);
    set(0, SOURCE, 1000, CTRL_TRIG, chainTo(1));

    abortSoon(aborted);

    assertThat(chip.dma().busy()).isEqualTo(busyAfter);
  }

  @Test
  void byTheLessLikelyReadingAnAbortRestartsItsOwnChannel() {
    chip.follow(Set.of(Alternative.ABORT_RESTARTS));
    set(0, SOURCE, 1000, CTRL_TRIG, chainTo(0));

    abortSoon(1);

    assertThat(chip.dma().busy()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "2, 0"})
  void emptyTransferChainsOnlyAfterItsOwnChannelsWrite(int lastWriter, int busyAfter) {
    set(lastWriter, SOURCE, 1, CTRL_TRIG, chainTo(lastWriter));
    chip.clock().tick(20);
    set(1, SOURCE, 1000, CTRL, chainTo(1));

    set(0, SOURCE, 0, CTRL_TRIG, chainTo(1));
    chip.clock().tick(20);

    assertThat(chip.dma().busy()).isEqualTo(busyAfter);
    assertThat(seen.assumed).isEmpty();
  }

  @Test
  void starvedReceiverIsNoGuess() {
    assertThat(chip.spi(0).starveReceiver(9)).isTrue();
    assertThat(seen.assumed).isEmpty();
  }

  private void abortSoon(int channels) {
    chip.clock().tick(20);
    bus.store32(CHAN_ABORT, channels);
    chip.clock().tick(20);
  }

  private void set(int channel, int from, int count, int control, int bits) {
    bus.store32(address(channel, 0), from);
    bus.store32(address(channel, WRITE_ADDR), TARGET);
    bus.store32(address(channel, TRANS_COUNT), count);
    bus.store32(address(channel, control), EN | UNPACED | bits);
  }

  private int get(int channel, int offset) {
    return bus.load32(address(channel, offset));
  }

  private static int address(int channel, int offset) {
    return MemoryMap.DMA_BASE + 0x40 * channel + offset;
  }

  private static int chainTo(int channel) {
    return channel << 13;
  }
}
