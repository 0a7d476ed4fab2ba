package io.github.dmatck.profiles.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Datasheet;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.ProcessShare;
import io.github.dmatck.subject.Subject;
import org.junit.jupiter.api.Test;

class OwnDmaTest {
  @Test
  void subjectThatStartsTheDmaIsNotJudged() {
    Subject subject =
        PlainBuffers.subject(
            "starts the DMA",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int length(ProcessShare share) {
                    cpu.store32(Datasheet.address(5, Datasheet.TRANS_COUNT), 1);
                    cpu.store32(Datasheet.address(5, Datasheet.CTRL_TRIG), Datasheet.EN);
                    return super.length(share);
                  }
                });

    RuleResult result = new Certifier(subject, new Settings(1, 50)).check(Rule.PROC_1);

    assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
    assertThat(result.message()).contains("started a DMA transfer of its own");
  }
}
