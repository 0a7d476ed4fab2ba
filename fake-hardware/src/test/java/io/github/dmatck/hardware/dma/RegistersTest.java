package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_TRANS_COUNT_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.AL3_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.AL3_READ_ADDR_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.BASE;
import static io.github.dmatck.hardware.dma.DmaRegisters.BUSY;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHANNELS;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAN_ABORT;
import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.DBG_TCR;
import static io.github.dmatck.hardware.dma.DmaRegisters.EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.FIFO_LEVELS;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_WRITE;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTR;
import static io.github.dmatck.hardware.dma.DmaRegisters.MULTI_CHAN_TRIGGER;
import static io.github.dmatck.hardware.dma.DmaRegisters.N_CHANNELS;
import static io.github.dmatck.hardware.dma.DmaRegisters.READ_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.RING_SEL;
import static io.github.dmatck.hardware.dma.DmaRegisters.RING_SIZE_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.TRANS_COUNT;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_UNPACED;
import static io.github.dmatck.hardware.dma.DmaRegisters.WRITE_ADDR;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.AtomicAlias;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistersTest extends ChipFixture {
  @ParameterizedTest
  @CsvSource({"0x00, RWNC", "0x10, CRWN", "0x20, CNRW", "0x30, CWNR"})
  void h15h19EachRowEndsInTrigger(int row, String order) {
    Map<Character, Integer> values = Map.of('R', SOURCE, 'W', TARGET, 'N', 3);
    for (int channel = 0; channel < CHANNELS; channel++) {
      sram.poke(TARGET, 4, 0);
      for (int i = 0; i < 4; i++) {
        get(channel, row + 12);
        assertThat(dma.isBusy(channel)).isFalse();
        set(channel, row + 4 * i, values.getOrDefault(order.charAt(i), copy(channel)));
      }
      assertThat(get(channel, CTRL_TRIG)).isEqualTo(copy(channel) | BUSY);
      settle();
      assertThat(sram.peek(TARGET, 4)).isEqualTo(0x030201);
    }
  }

  @Test
  void h16OnlyTheLowFieldsOfCtrlAreWritable() {
    set(0, AL1_CTRL, -1);
    assertThat(get(0, AL3_CTRL)).isEqualTo(0x00FF_FFFF);
  }

  @Test
  void h18ResetValues() {
    for (int register = BASE; register <= N_CHANNELS; register += 4) {
      assertThat(dma.peek(register)).isEqualTo(register == N_CHANNELS ? 12 : 0);
    }
  }

  @Test
  void h10h18GapsInTheBlockAreGuessed() {
    bus.load32(BASE + 0x43C);
    expectAssumed(Assumption.UNUSED_OFFSET);
    set(12, CTRL_TRIG, 1);
    expectAssumed(Assumption.UNUSED_OFFSET);
  }

  @Test
  void h12AliasWriteTriggers() {
    prepare(0, SOURCE, TARGET, 1, copy(0) & ~EN);
    set(0, CTRL_TRIG + AtomicAlias.SET, EN);
    assertThat(dma.isBusy(0)).isTrue();
  }

  @Test
  void h12OpenQuestionsOfAliasesAreGuessed() {
    prepare(0, SOURCE, TARGET, 1, copy(0));
    set(0, TRANS_COUNT + AtomicAlias.SET, 2);
    assertThat(get(0, DBG_TCR)).isEqualTo(2);
    expectAssumed(Assumption.ALIAS_ON_COUNT);
    set(0, AL3_READ_ADDR_TRIG + AtomicAlias.SET, 0);
    assertThat(seen.events).endsWith("assumed ALIAS_NULL_TRIGGER", "triggered 0");
    expectAssumed(Assumption.ALIAS_NULL_TRIGGER);
    settle();
    bus.store32(INTR + AtomicAlias.SET, 2);
    assertThat(bus.load32(INTR)).isZero();
    expectAssumed(Assumption.ALIAS_ON_FLAGS);
  }

  @Test
  void h12AliasWriteToIntsClearsEveryFlagThatItShows() {
    bus.store32(DmaRegisters.INTE0, 0b011);
    for (int alias : new int[] {AtomicAlias.SET, AtomicAlias.CLEAR, AtomicAlias.XOR}) {
      for (int mask = 0; mask < 2; mask++) {
        for (int channel = 0; channel < 3; channel++) {
          dma.interrupts().raise(channel);
        }
        bus.store32(DmaRegisters.INTS0 + alias, mask);
        assertThat(bus.load32(INTR)).isEqualTo(0b100);
      }
    }
  }

  @Test
  void h12SetAliasAbortsWithNoGuess() {
    start(0, SOURCE, TARGET, 8, paced(0, port.rxDreq()));
    start(1, SOURCE, TARGET, 8, paced(1, port.rxDreq()));
    bus.store32(DmaRegisters.CHAN_ABORT + AtomicAlias.SET, 1);
    assertThat(dma.isBusy(0)).isFalse();
    assertThat(dma.isBusy(1)).isTrue();
  }

  @Test
  void h23CountWritesSetOnlyTheReloadValue() {
    prepare(0, SOURCE, TARGET, 3, copy(0));
    assertThat(get(0, TRANS_COUNT)).isZero();
    assertThat(get(0, DBG_TCR)).isEqualTo(3);
    set(0, AL1_TRANS_COUNT_TRIG, -1);
    set(0, TRANS_COUNT, 7);
    clock.tick(10);
    assertThat(get(0, TRANS_COUNT)).isEqualTo(-1 - seen.writes.size()).isEqualTo(-9);
  }

  @Test
  void h53AddressesReadLowWithTransfersInFlight() {
    dma.setTiming(new DmaTiming(0, 0, 9, 0, 3));
    start(0, SOURCE, TARGET, 8, paced(0, TREQ_UNPACED) | WORDS | INCR_WRITE);
    clock.tick(5);
    assertThat(get(0, READ_ADDR)).isEqualTo(SOURCE - 12);
    assertThat(get(0, WRITE_ADDR)).isEqualTo(TARGET);
    assertThat(bus.load32(FIFO_LEVELS)).isEqualTo(0x030300);
    settle();
    assertThat(get(0, READ_ADDR)).isEqualTo(SOURCE);
  }

  @Test
  void triggerByMeaningIsNotTheCpu() {
    prepare(0, SOURCE, TARGET, 1, 0);
    seen.events.clear();
    dma.setUp(0, SOURCE, TARGET, 1, 4, DmaLayout.UNPACED);
    dma.trigger(1);
    assertThat(seen.events).containsExactly("triggered 0");
  }

  @Test
  void h18ReadOnlyAndSelfClearingRegistersKeepNothing() {
    for (int register : new int[] {MULTI_CHAN_TRIGGER, CHAN_ABORT, FIFO_LEVELS, N_CHANNELS}) {
      bus.store32(register, 0xFFF);
      assertThat(bus.load32(register)).isEqualTo(register == N_CHANNELS ? 12 : 0);
    }
    set(0, DBG_TCR, 5);
    assertThat(get(0, DBG_TCR)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1, 0x2003FAFC", "2, 0x2003FAF8", "3, 0x2003FAF4"})
  void h53RingAddressReadsBelowItsBuffer(int inFlight, int shown) {
    dma.setTiming(new DmaTiming(0, 0, 20, 0, inFlight));
    int control = copy(0) | WORDS | RING_SEL | 4 << RING_SIZE_SHIFT;
    start(0, SOURCE, 0x2003_FB10 - 4 * inFlight, 8, control);
    clock.tick(10);
    assertThat(get(0, WRITE_ADDR)).isEqualTo(shown);
    settle();
    assertThat(seen.writes)
        .hasSize(8)
        .allSatisfy(write -> assertThat(write.address()).isBetween(0x2003_FB00, 0x2003_FB0C));
  }
}
