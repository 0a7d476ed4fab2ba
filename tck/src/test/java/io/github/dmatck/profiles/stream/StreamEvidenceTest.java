package io.github.dmatck.profiles.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Datasheet;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Only what a driver does with the DMA can earn it a pass. */
class StreamEvidenceTest {
  private static final int DATA = Datasheet.SPI0_BASE + 8;

  /** Exchanges with the CPU unless there are at least so many bytes. */
  private static final class Polling extends PlainStreams {
    private final int least;

    Polling(Board board, int least) {
      super(board);
      this.least = least;
    }

    @Override
    public StreamDeclaration declaration() {
      return StreamDeclaration.of(Ownership.OWNED, Kind.DUPLEX);
    }

    @Override
    void arm(int channel, Endpoint source, Endpoint destination) {
      if (held.get(0).length() >= least) {
        super.arm(channel, source, destination);
      }
    }

    @Override
    void startBoth() {
      if (held.get(0).length() >= least) {
        super.startBoth();
        return;
      }
      for (int at = 0; at < held.get(0).length(); at++) {
        cpu.store32(DATA, cpu.load8(held.get(0).address() + at));
        while ((cpu.load32(DATA + 4) & 1 << 2) == 0) {
          cpu.idle(4);
        }
        cpu.store8(held.get(1).address() + at, cpu.load32(DATA));
      }
    }
  }

  @Test
  void duplexThatOnlyPollsIsInconclusive() {
    assertThat(applicableTo(Integer.MAX_VALUE)).hasSize(3).allMatch(RuleResult::sawNoDma);
  }

  @Test
  void duplexThatPollsForShortBuffersPasses() {
    assertThat(applicableTo(32))
        .hasSize(3)
        .allSatisfy(it -> assertThat(it.status()).as(it.toString()).isEqualTo(Status.PASS));
  }

  private static List<RuleResult> applicableTo(int least) {
    return new Certifier(
            PlainStreams.subject("polls", board -> new Polling(board, least)), new Settings(1, 200))
        .checkAll(Profile.STREAM.rules(), it -> {}).stream()
            .filter(it -> it.status() != Status.NOT_APPLICABLE)
            .toList();
  }
}
