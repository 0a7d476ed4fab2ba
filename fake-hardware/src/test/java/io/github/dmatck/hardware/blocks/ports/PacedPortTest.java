package io.github.dmatck.hardware.blocks.ports;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.DBG_CTDREQ;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_READ;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_WRITE;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_UNPACED;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.hardware.sim.Assumption;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PacedPortTest extends ChipFixture {
  @Test
  void h61PortsStandWherePioIs() {
    PacedPort sixth = chip.port(5);
    assertThat(List.of(sixth.txAddress(), sixth.txDreq(), sixth.rxAddress(), sixth.rxDreq()))
        .containsExactly(0x5030_0014, 9, 0x5030_0024, 13);
  }

  @Test
  void h37TriggerTakesCreditsFromTheLevelAndIssuingSpendsThem() {
    port.setPeriod(100);
    bus.store32(port.txAddress(), 0);
    send(10);
    assertThat(get(0, DBG_CTDREQ)).isEqualTo(3);
    clock.tick(1);
    assertThat(get(0, DBG_CTDREQ)).isEqualTo(2);
    clock.tick(98);
    assertThat(port.received()).hasSize(4);
    clock.tick(10);
    assertThat(port.received()).hasSize(5);
  }

  @Test
  void h37PacingNeverLosesWordsUnderAnySchedule() {
    Random random = new Random(37);
    for (int round = 0; round < 500; round++) {
      chip.restore();
      chip.releaseResets();
      int[] words = random.ints(1 + random.nextInt(24)).toArray();
      dma.setTiming(
          new DmaTiming(
              random.nextInt(4),
              random.nextInt(3),
              random.nextInt(6),
              random.nextInt(6),
              1 + random.nextInt(4)));
      for (int i = 0; i < words.length; i++) {
        sram.poke(SOURCE + 4 * i, 4, words[i]);
      }
      port.setPeriod(1 + random.nextInt(7));
      port.feed(words);
      send(words.length);
      receive(words.length);
      for (int i = 0; i < 6; i++) {
        clock.tick(random.nextInt(12));
        port.allow(random.nextInt(4));
      }
      port.allow(PacedPort.UNLIMITED);
      settle();
      assertThat(port.received()).isEqualTo(words);
      assertThat(sram.read(TARGET, 4 * words.length))
          .isEqualTo(sram.read(SOURCE, 4 * words.length));
      assertThat(port.taken()).isEqualTo(words.length);
      assertThat(port.overflows() + port.underflows()).isZero();
    }
  }

  @Test
  void allowanceStallsChannelsWithNothingInFlight() {
    port.feed(new int[10]);
    port.allow(2);
    send(10);
    receive(10);
    settle();
    assertThat(port.received()).hasSize(2);
    assertThat(port.taken()).isEqualTo(2);
    assertThat(dma.isBusy(0) && dma.isBusy(1)).isTrue();
    assertThat(dma.channel(0).inFlight() + dma.channel(1).inFlight()).isZero();
  }

  @Test
  void h38CpuAccessBreaksTheCredits() {
    port.setPeriod(100);
    send(4);
    bus.store32(port.txAddress(), 0);
    settle();
    assertThat(port.overflows()).isEqualTo(1);
  }

  @Test
  void unpacedChannelUnderflows() {
    start(0, port.rxAddress(), TARGET, 3, paced(0, TREQ_UNPACED));
    settle();
    assertThat(port.underflows()).isEqualTo(3);
  }

  @Test
  void h39CreditsOfAnIdleChannelAreGuessed() {
    set(0, AL1_CTRL, paced(0, port.txDreq()));
    assertThat(get(0, DBG_CTDREQ)).isZero();
    expectAssumed(Assumption.IDLE_CREDITS);
  }

  @Test
  void h18h37CreditsSaturateAndWritingThemRestartsTheHandshake() {
    send(100);
    for (int i = 0; i < 70; i++) {
      dma.dreqs().pulse(port.txDreq());
    }
    assertThat(get(0, DBG_CTDREQ)).isEqualTo(63);
    set(0, DBG_CTDREQ, 1);
    assertThat(get(0, DBG_CTDREQ)).isEqualTo(PacedPort.DEPTH);
  }

  @Test
  void h38TwoChannelsOnOneDreqLoseWords() {
    port.setPeriod(100);
    send(4);
    start(1, SOURCE, port.txAddress(), 4, paced(1, port.txDreq()));
    settle();
    assertThat(port.overflows()).isEqualTo(4);
  }

  private void send(int words) {
    start(0, SOURCE, port.txAddress(), words, paced(0, port.txDreq()) | WORDS | INCR_READ);
  }

  private void receive(int words) {
    start(1, port.rxAddress(), TARGET, words, paced(1, port.rxDreq()) | WORDS | INCR_WRITE);
  }
}
