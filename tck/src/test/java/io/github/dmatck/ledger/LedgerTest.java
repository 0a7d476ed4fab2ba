package io.github.dmatck.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Datasheet;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.dma.DmaLayout;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.Clue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LedgerTest {
  private static final int CHANNEL = 3;
  private static final int CTRL = Datasheet.address(CHANNEL, Datasheet.AL1_CTRL);

  private final Chip chip = new Chip(Rp2040.DESCRIPTION);
  private final Loan loan =
      new Loan() {
        @Override
        protected long accesses() {
          return 1;
        }

        @Override
        protected int channels(Clue clue) {
          return 1 << CHANNEL;
        }
      };

  @ParameterizedTest
  @EnumSource
  void whatOneCoreHasLearntExcusesNoOther(Policy policy) {
    Ledger<Loan> ledger = lend(policy);
    chip.clock().tick(1000);
    assertThat(ledger.isEndKnown(CHANNEL)).isFalse();

    chip.cpu(1).bus().load32(CTRL);

    assertThat(ledger.isEndKnown(CHANNEL)).isTrue();
    assertThat(loan.isUnseenBy(1)).isFalse();
    assertThat(loan.isUnseenBy(0)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "ANY_LOOK, true, false, true",
    "ANY_LOOK_AT_ANY_CHANNEL, true, true, true",
    "LOOK_AT_IDLE, false, false, true",
    "NEWS, false, false, false"
  })
  void policiesDifferInWhatCounts(
      Policy policy, boolean whileBusy, boolean otherChannel, boolean sharedRegister) {
    lend(policy);
    chip.cpu(0).bus().load32(CTRL);
    assertThat(loan.isUnseenBy(0)).isNotEqualTo(whileBusy);

    chip.clock().tick(1000);
    chip.cpu(1).bus().load32(Datasheet.address(CHANNEL + 1, Datasheet.AL1_CTRL));
    assertThat(loan.isUnseenBy(1)).isNotEqualTo(otherChannel);

    chip.cpu(1).bus().load32(Datasheet.CHAN_ABORT);
    assertThat(loan.isUnseenBy(1)).isNotEqualTo(sharedRegister);
  }

  private Ledger<Loan> lend(Policy policy) {
    Ledger<Loan> ledger = new Ledger<>(chip.dma(), chip.hearsay(), policy);
    ledger.loans().add(loan);
    chip.observe(
        new ChipObserver() {
          @Override
          public void revealed(int core, Clue clue, int channels) {
            ledger.revealed(core, clue, channels);
          }
        });
    int memory = chip.sram().base();
    chip.dma().setUp(CHANNEL, memory, memory + 64, 8, 4, DmaLayout.UNPACED);
    chip.dma().trigger(1 << CHANNEL);
    return ledger;
  }
}
