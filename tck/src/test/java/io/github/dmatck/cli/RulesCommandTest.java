package io.github.dmatck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Collections;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class RulesCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void listsEveryRuleAndMarksThoseThatOnlyWarn() {
    assertThat(run("rules")).isZero();

    for (Rule rule : Rule.values()) {
      assertThat(words()).contains(rule.id() + " " + rule.title());
    }
    assertThat(words())
        .contains(Rule.XFER_8.title() + " (SHOULD)")
        .doesNotContain(Rule.XFER_7.title() + " (SHOULD)");
  }

  @Test
  void explainsOneRuleNamedInAnyCase() {
    Rule rule = Rule.XFER_7;

    assertThat(run("rules", "xfer-7")).isZero();

    assertThat(words())
        .startsWith("XFER-7 " + rule.title() + " " + rule.statement())
        .contains("Level MUST", "Reason " + rule.reason(), "Source " + rule.source())
        .endsWith("Cure " + rule.cure());
  }

  @Test
  void listsTheCallersDuties() {
    assertThat(run("rules")).isZero();

    for (Duty duty : Duty.values()) {
      assertThat(words()).contains(duty.id() + " " + duty.title());
    }
  }

  @Test
  void explainsOneDuty() {
    assertThat(run("rules", "use-4")).isZero();

    assertThat(words()).contains(Duty.USE_4.statement(), "not part of a verdict");
  }

  @Test
  void unknownIdExitsWithTwoAndNamesTheKnownOnes() {
    assertThat(run("rules", "XFER-99")).isEqualTo(2);

    assertThat(out.toString()).isEmpty();
    Rule last = Collections.max(Profile.TRANSFER.rules());
    assertThat(err.toString()).contains("there is no rule 'XFER-99'", "XFER-1 to " + last.id());
  }

  private int run(String... words) {
    return Main.run(words, new Properties(), new PrintWriter(out), new PrintWriter(err));
  }

  private String words() {
    return out.toString().replaceAll("\\s+", " ").strip();
  }
}
