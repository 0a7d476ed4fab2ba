package io.github.dmatck.profiles.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Datasheet;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.ChipDescription;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.chips.Rp2350;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.subject.Installation;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subject;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The profile knows no chip: the same driver, with its registers moved, passes on an RP2350. */
class OtherChipTest {
  private static final ChipDescription CHIP = Rp2350.DESCRIPTION.withTestPorts();

  @Test
  void itsOwnDriverPassesAsOursDoesOnTheRp2040() {
    Map<Rule, Status> expected = statuses(on(Rp2040.DESCRIPTION.withTestPorts(), PlainDriver::new));
    assertThat(expected.put(Rule.XFER_21, Status.PASS)).isEqualTo(Status.NOT_APPLICABLE);

    assertThat(statuses(on(CHIP, WideDriver::new)))
        .doesNotContainValue(Status.FAIL)
        .doesNotContainValue(Status.INCONCLUSIVE)
        .isEqualTo(expected);
  }

  @Test
  void driverForTheRp2040Fails() {
    assertThat(statuses(on(CHIP, PlainDriver::new))).containsValue(Status.FAIL);
  }

  @Test
  void abortAtTheOldAddressIsFound() {
    Subject subject =
        on(
            CHIP,
            board ->
                new WideDriver(board) {
                  @Override
                  protected void stop(TransferRequest job) {
                    cpu.store32(Datasheet.CHAN_ABORT, 1 << job.channel());
                  }
                });

    assertThat(new Certifier(subject, new Settings(1, 100)).check(Rule.XFER_7).failed()).isTrue();
  }

  private static Map<Rule, Status> statuses(Subject subject) {
    return new Certifier(subject, new Settings(1, 200))
        .checkAll(Profile.TRANSFER.rules(), result -> {}).stream()
            .collect(Collectors.toMap(RuleResult::rule, RuleResult::status));
  }

  private static Subject on(ChipDescription chip, Function<Board, PlainDriver> driver) {
    Subject java = JavaSubject.transfer("driver", driver);
    return new Subject() {
      @Override
      public String name() {
        return java.name();
      }

      @Override
      public String sha256() {
        return java.sha256();
      }

      @Override
      public Set<Profile> profiles() {
        return java.profiles();
      }

      @Override
      public ChipDescription chip() {
        return chip;
      }

      @Override
      public Installation install(Chip built) {
        return java.install(built);
      }
    };
  }

  private static class WideDriver extends PlainDriver {
    WideDriver(Board board) {
      super(board);
    }

    @Override
    protected int control(TransferRequest job) {
      int narrow = super.control(job);
      return (narrow & 0x1F) | (narrow & Datasheet.INCR_WRITE) << 1 | (narrow & ~0x3F) << 2;
    }

    @Override
    protected boolean busy(TransferRequest job) {
      return (read(job, Datasheet.CTRL_TRIG) & 1 << 26) != 0;
    }

    @Override
    protected void stop(TransferRequest job) {
      write(job, Datasheet.AL1_CTRL, read(job, Datasheet.AL1_CTRL) & ~Datasheet.EN);
      cpu.store32(Datasheet.BASE + 0x464, 1 << job.channel());
      awaitIdle(job);
    }
  }
}
