package io.github.dmatck.finding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RuleTest {
  @ParameterizedTest
  @EnumSource
  void hasAllItsWording(Rule rule) {
    assertThat(rule.title()).hasSizeBetween(10, 59);
    assertThat(rule.source()).isNotBlank();
    assertThat(List.of(rule.statement(), rule.reason(), rule.cure()))
        .allSatisfy(text -> assertThat(text).endsWith(".").doesNotContain("  "));
  }

  @Test
  void isFoundByItsIdInAnyCase() {
    assertThat(Rule.byId("xfer-7")).contains(Rule.XFER_7);
    assertThat(Rule.byId("XFER_7")).isEmpty();
    assertThat(Profile.byLabel("Transfer")).contains(Profile.TRANSFER);
  }
}
