package io.github.dmatck.contracts;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.THROWABLE;
import static org.junit.platform.engine.TestExecutionResult.Status.ABORTED;
import static org.junit.platform.engine.TestExecutionResult.Status.FAILED;
import static org.junit.platform.engine.TestExecutionResult.Status.SUCCESSFUL;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import io.github.dmatck.HungHal;
import io.github.dmatck.TinyHal;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.report.FindingText;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.subject.JavaSubject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;

class TransferContractTest {
  @TempDir Path folder;

  private final Map<String, String> parameters = new HashMap<>();
  private final List<Throwable> failuresOfTheRun = new ArrayList<>();
  private DiscoverySelector selected = selectClass(TinyHal.Contract.class);

  @Test
  void eachRuleIsOneTestWithTheEnginesResult() {
    Map<String, TestExecutionResult> tests = run("7", "30");

    assertThat(tests.keySet())
        .containsExactlyElementsOf(
            Stream.of(Profile.TRANSFER, Profile.STRUCTURE)
                .flatMap(profile -> profile.rules().stream())
                .map(TransferContractTest::name)
                .toList());
    assertThat(tests.get(name(Rule.XFER_1)).getStatus()).isEqualTo(SUCCESSFUL);

    TestExecutionResult skipped = tests.get(name(Rule.XFER_7));
    assertThat(skipped.getStatus()).isEqualTo(ABORTED);
    assertThat(skipped.getThrowable().orElseThrow()).hasMessage(check(Rule.XFER_7).message());

    TestExecutionResult failed = tests.get(name(Rule.XFER_4));
    assertThat(failed.getStatus()).isEqualTo(FAILED);
    assertThat(failed.getThrowable().orElseThrow())
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith(
            FindingText.of(check(Rule.XFER_4), (rule, finding) -> "dma-tck replay " + folder))
        .hasMessageEndingWith("Or this test, with -Ddmatck.seed=7 -Ddmatck.tries=30");
    assertThat(folder.resolve("cases/XFER-4.json")).exists();
    assertThat(folder.resolve("badge.json")).content().contains("nonconformant");
  }

  @Test
  void knownFailuresAreSkippedAndStaleLinesFail() throws IOException {
    Path baseline =
        Files.writeString(
            folder.resolve("known.txt"), "XFER-4 no fence yet\nXFER-1 mended\nXFER-99 a typo\n");
    parameters.put("dmatck.baseline", baseline.toString());

    Map<String, TestExecutionResult> tests = run("7", "30");

    assertThat(tests.get(name(Rule.XFER_4)).getStatus()).isEqualTo(ABORTED);
    assertThat(tests.get(name(Rule.XFER_1)).getThrowable().orElseThrow())
        .hasMessageContaining("line 2: XFER-1 now passes. Delete the line.");
    assertThat(failuresOfTheRun)
        .singleElement(THROWABLE)
        .hasStackTraceContaining("no rule 'XFER-99'");
    assertThat(folder.resolve("report.json")).content().contains("known-failure");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x | 10 | dmatck.seed must be a whole number",
        "1 | 0 | dmatck.tries must be at least 1"
      })
  void badParametersFailEveryTestAndLeaveNoBadge(String seed, String tries, String complaint) {
    run("1", "1");
    assertThat(folder.resolve("badge.svg")).exists();

    assertThat(run(seed, tries).values())
        .isNotEmpty()
        .allSatisfy(
            test ->
                assertThat(test.getThrowable().orElseThrow()).hasMessageStartingWith(complaint));
    assertThat(folder.resolve("badge.svg")).doesNotExist();
  }

  @Test
  void hungWaitFailsOneTestWithItsCauseAndSkipsTheRest() {
    selected = selectClass(HungHal.Contract.class);

    Map<String, TestExecutionResult> tests = run("7", "30");

    assertThat(tests.get(name(Rule.XFER_6)).getThrowable().orElseThrow())
        .hasMessageContaining("wait did not return")
        .cause()
        .hasStackTraceContaining("HungHal.finish");
    assertThat(Profile.TRANSFER.rules())
        .filteredOn(it -> tests.get(name(it)).getStatus() != ABORTED)
        .containsExactly(Rule.XFER_6);
    assertThat(tests.get(name(Rule.XFER_1)).getThrowable().orElseThrow())
        .hasMessage("blocked by XFER-6");
    assertThat(failuresOfTheRun).isEmpty();
  }

  @Test
  void findingWhoseTestIsNotSelectedFailsTheRun() {
    selected = selectMethod(HungHal.Contract.class, "xfer1", Runnable.class);

    run("7", "30");

    assertThat(failuresOfTheRun)
        .singleElement(THROWABLE)
        .hasStackTraceContaining("wait did not return");
    assertThat(folder.resolve("badge.json")).content().contains("nonconformant");
  }

  @Test
  void runThatCheckedNothingFails() {
    selected = selectMethod(TinyHal.Contract.class, "xfer7", Runnable.class);
    assertThat(run("7", "30").values())
        .extracting(TestExecutionResult::getStatus)
        .containsExactly(ABORTED);
    assertThat(failuresOfTheRun)
        .singleElement()
        .satisfies(failure -> assertThat(failure).hasStackTraceContaining("checked nothing"));
  }

  /** Would be conformant by the structure rules alone, having no code. */
  static final class NoProfile implements StructureContract {}

  @Test
  void classThatDeclaresNoProfileFailsAndEarnsNoBadge() {
    selected = selectClass(NoProfile.class);
    assertThat(run("7", "1000").values())
        .isNotEmpty()
        .allSatisfy(
            test ->
                assertThat(test.getThrowable().orElseThrow())
                    .hasMessageContaining("no subject to check"));
    assertThat(folder.resolve("badge.svg")).doesNotExist();
  }

  private static RuleResult check(Rule rule) {
    JavaSubject subject = JavaSubject.transfer("tiny", new TinyHal.Contract()::subject);
    return new Certifier(subject, new Settings(7, 30)).check(rule);
  }

  private static String name(Rule rule) {
    return rule.id() + " " + rule.title();
  }

  private Map<String, TestExecutionResult> run(String seed, String tries) {
    parameters.putAll(
        Map.of("dmatck.seed", seed, "dmatck.tries", tries, "dmatck.out", folder.toString()));
    EngineExecutionResults results =
        EngineTestKit.engine("junit-jupiter")
            .selectors(selected)
            .configurationParameters(parameters)
            .execute();
    results.containerEvents().failed().stream()
        .forEach(
            event ->
                failuresOfTheRun.add(
                    event
                        .getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow()));
    return results.testEvents().finished().stream()
        .collect(
            toMap(
                event -> event.getTestDescriptor().getDisplayName(),
                event -> event.getRequiredPayload(TestExecutionResult.class),
                (first, second) -> first,
                LinkedHashMap::new));
  }
}
