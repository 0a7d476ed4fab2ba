package io.github.dmatck.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.subject.JavaSubject;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StructureTest {
  static Stream<Arguments> brokenHals() {
    return Stream.of(
        arguments("PeeksAtTheModel", Rule.ARCH_1, "chips.Chip"),
        arguments("UsesTheKit", Rule.ARCH_1, "Span"),
        arguments("ForcesAccess", Rule.ARCH_1, "setAccessible"),
        arguments("StopsInFinalizer", Rule.ARCH_2, "finalizer"),
        arguments("StopsInCleanerLambda", Rule.ARCH_2, "Cleaner"),
        arguments("StopsInCleanerAction", Rule.ARCH_2, "Cleaner"),
        arguments("StopsInCleanerField", Rule.ARCH_2, "Cleaner"),
        arguments("StopsInCleanerFactory", Rule.ARCH_2, "Cleaner"),
        arguments("StopsInCleanerThroughField", Rule.ARCH_2, "Cleaner"),
        arguments("CanBeCloned", Rule.ARCH_3, "Cloneable"),
        arguments("HasPublicField", Rule.ARCH_3, "address"),
        arguments("KeepsHandlesInStatic", Rule.ARCH_3, "ALL"),
        arguments("HidesUnsafeCall", Rule.ARCH_4, "lend"),
        arguments("GivesNoReason", Rule.ARCH_4, "lend"));
  }

  @ParameterizedTest(name = "{0} fails {1} alone")
  @MethodSource("brokenHals")
  void broken(String hal, Rule rule, String named) throws ClassNotFoundException {
    assertThat(check(hal))
        .filteredOn(result -> result.status() == Status.FAIL)
        .singleElement()
        .satisfies(
            result -> {
              assertThat(result.rule()).isEqualTo(rule);
              assertThat(result.message()).contains(named, hal + ".java");
              assertThat(result.findings().get(0).tag()).contains("in-" + hal);
            });
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(strings = {"counter", "COUNT", "CLAIMS", "queue", "inherited", "ALL"})
  void eachKindOfOpenStateIsNamed(String field) throws ClassNotFoundException {
    assertThat(check("KeepsOpenState"))
        .filteredOn(result -> result.rule() == Rule.ARCH_3)
        .singleElement()
        .extracting(RuleResult::message, STRING)
        .contains("." + field + "> is public or static");
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(strings = {"Careful", "HasConstants", "ReportsLeaksBesideHandlers"})
  void ordinaryJavaPasses(String hal) throws ClassNotFoundException {
    assertThat(check(hal))
        .allSatisfy(
            result -> assertThat(result.status()).as(result.message()).isEqualTo(Status.PASS));
  }

  private static List<RuleResult> check(String hal) throws ClassNotFoundException {
    Class<?> type = Class.forName("com.acme.structure." + hal);
    return new Certifier(new JavaSubject(hal, List.of(type), Map.of()), new Settings(1, 1))
        .checkAll(Profile.STRUCTURE.rules(), result -> {});
  }
}
