package io.github.dmatck.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.sim.Revision;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificateTest {
  @Test
  void countsOnlyTheProfilesThatWereDeclared() {
    Identity subject = new Identity("hal", "", Revision.RP2040, Map.of("transfer", Map.of()));
    List<RuleResult> results =
        Arrays.stream(Rule.values())
            .map(rule -> RuleResult.untried(rule, Status.NOT_APPLICABLE, ""))
            .toList();

    assertThat(new Certificate(subject, 1, 1, 1, results).counted())
        .extracting(RuleResult::rule)
        .isEqualTo(Rule.XFER_1.profile().rules());
  }

  @ParameterizedTest
  @CsvSource({
    "XFER_1, PASS,           PASS,           1000, CONFORMANT,    0",
    "XFER_1, PASS,           NOT_APPLICABLE, 5000, CONFORMANT,    0",
    "XFER_8, FAIL,           PASS,           1000, CONFORMANT,    0",
    "XFER_1, PASS,           PASS,            999, PARTIAL,       0",
    "XFER_1, PASS,           NOT_RUN,        1000, PARTIAL,       0",
    "XFER_1, FAIL,           PASS,           1000, NONCONFORMANT, 1",
    "XFER_1, FAIL,           INCONCLUSIVE,   1000, NONCONFORMANT, 1",
    "XFER_1, FAIL,           NOT_RUN,           1, NONCONFORMANT, 1",
    "XFER_1, INCONCLUSIVE,   PASS,           1000, INCONCLUSIVE,  3",
    "XFER_1, NOT_APPLICABLE, NOT_APPLICABLE, 1000, INCONCLUSIVE,  3",
    "XFER_1, NOT_APPLICABLE, NOT_RUN,        1000, INCONCLUSIVE,  3"
  })
  void addsUp(Rule one, Status status, Status others, int tries, Verdict verdict, int exit) {
    List<RuleResult> results =
        Arrays.stream(Rule.values())
            .map(rule -> RuleResult.untried(rule, rule == one ? status : others, ""))
            .toList();

    assertThat(certificate(tries, results).verdict()).isEqualTo(verdict);
    assertThat(verdict.exitStatus()).isEqualTo(exit);
  }

  @ParameterizedTest
  @CsvSource({
    "XFER_8, FAIL,         main,      0, 1",
    "XFER_1, PASS,         H25,       0, 1",
    "XFER_1, INCONCLUSIVE, H26,       3, 1",
    "XFER_1, INCONCLUSIVE, unreached, 3, 3"
  })
  void strictRunFailsOnEveryBreach(Rule rule, Status status, String tag, int exit, int strictExit) {
    Finding finding = Finding.of(Rule.XFER_1, "broken", List.of(), null).tagged(tag);
    RuleResult result = RuleResult.of(rule, status, RuleResult.Effort.NONE, List.of(finding));
    RuleResult pass = RuleResult.untried(Rule.XFER_2, Status.PASS, "").strictly();

    assertThat(certificate(1000, List.of(pass, result)).exitStatus()).isEqualTo(exit);
    assertThat(certificate(1000, List.of(pass, result.strictly())).exitStatus())
        .isEqualTo(strictExit);
    assertThat(certificate(1000, List.of(pass, result.known("later").strictly())).exitStatus())
        .isZero();
  }

  @Test
  void listsTheWholeCatalogueInOrder() {
    Certificate certificate =
        certificate(1000, List.of(RuleResult.untried(Rule.XFER_7, Status.PASS, "")));

    assertThat(certificate.rules()).map(RuleResult::rule).containsExactly(Rule.values());
    assertThat(certificate.count(Status.NOT_RUN)).isEqualTo(Rule.values().length - 1);
  }

  @Test
  void letsNoResultHideAnother() {
    List<RuleResult> results =
        List.of(
            RuleResult.untried(Rule.XFER_7, Status.FAIL, ""),
            RuleResult.untried(Rule.XFER_7, Status.PASS, ""));

    assertThatIllegalArgumentException().isThrownBy(() -> certificate(1000, results));
  }

  private static Certificate certificate(int tries, List<RuleResult> results) {
    return new Certificate(
        new Identity("hal", "00", Revision.RP2040, Map.of()), 1, tries, 1000, results);
  }
}
