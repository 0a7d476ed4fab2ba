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
import io.github.dmatck.hardware.dma.DmaLayout;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.subject.Installation;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The profile knows no chip: it judges one with the RP2350's DMA (M1 to M4) and an idle core. */
class OtherChipTest {
  private static final int INCR_READ_REV = 1 << 5;
  private static final int INCR_WRITE_REV = 1 << 7;

  private static final ChipDescription CHIP =
      new ChipDescription(
          2,
          new DmaLayout(Datasheet.BASE, 16, 4, 10, INCR_READ_REV | INCR_WRITE_REV, requests()),
          Rp2040.WITH_TEST_PORTS.releasedByRom(),
          Rp2040.WITH_TEST_PORTS.blocks());

  @Test
  void itsOwnDriverPassesAsOursDoesOnTheRp2040() {
    assertThat(statuses(on(CHIP, WideDriver::new)))
        .contains(Status.PASS)
        .doesNotContain(Status.FAIL, Status.INCONCLUSIVE)
        .isEqualTo(statuses(on(Rp2040.WITH_TEST_PORTS, PlainDriver::new)));
  }

  @Test
  void driverForTheRp2040Fails() {
    assertThat(statuses(on(CHIP, PlainDriver::new))).contains(Status.FAIL);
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

  private static List<Status> statuses(Subject subject) {
    return new Certifier(subject, new Settings(1, 200))
        .checkAll(Profile.TRANSFER.rules(), result -> {}).stream().map(RuleResult::status).toList();
  }

  private static List<String> requests() {
    List<String> names = new ArrayList<>();
    for (int request = 0; request < 24; request++) {
      names.add("PIO" + request / 8 + (request % 8 < 4 ? "_TX" : "_RX") + request % 4);
    }
    Stream.of("SPI0", "SPI1", "UART0", "UART1")
        .forEach(it -> names.addAll(List.of(it + "_TX", it + "_RX")));
    IntStream.range(0, 12).forEach(slice -> names.add("PWM_WRAP" + slice));
    names.addAll(List.of("I2C0_TX", "I2C0_RX", "I2C1_TX", "I2C1_RX", "ADC", "XIP_STREAM"));
    // The blocks are the RP2040's, so an SSI has the requests of the QMI.
    names.addAll(List.of("XIP_SSITX", "XIP_SSIRX", "HSTX", "CORESIGHT", "SHA256"));
    return names;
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
      cpu.store32(Datasheet.BASE + 0x464, 1 << job.channel());
      awaitIdle(job);
    }
  }
}
