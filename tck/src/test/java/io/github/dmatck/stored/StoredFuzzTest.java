package io.github.dmatck.stored;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Fuzz;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Recall;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.profiles.Specimens;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.subject.Subject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A damaged file is refused, or it is used and blames no correct subject. */
class StoredFuzzTest {
  private static final List<SavedCase> CASES =
      Frozen.cases().stream().map(SavedCase::read).toList();

  private final Map<Subject, Certifier> certifiers = new HashMap<>();

  /** Every rule judges the same plays of a case. */
  private final Map<Scenario, Observations> plays = new HashMap<>();

  private final Recall once =
      (profile, scenario, play) -> plays.computeIfAbsent(scenario, it -> play.get());
  private int used;
  private int refused;

  @Test
  void damagedCases() {
    Fuzz.cases(
        800, random -> replay(Fuzz.damage(Fuzz.pick(CASES, random).toJson(), random), random));

    assertBothHappened();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "STRUCTURE")
  void editedCases(Profile profile) {
    List<SavedCase> samples = CASES.stream().filter(it -> it.rule().profile() == profile).toList();

    Fuzz.cases(
        200,
        random -> replay(new CaseEditor(samples, random).editedCase().getBytes(UTF_8), random));

    assertBothHappened();
  }

  @Test
  void damagedCasesOfPrograms() throws IOException {
    Fuzz.bytes(
        List.of(Files.readAllBytes(Frozen.SECOND.resolve("program/USE-5.json"))),
        2000,
        bytes -> {
          try {
            used += (int) ProgramCase.parse(bytes).stream().count();
          } catch (IOException refusal) {
            assertThat(refusal.getMessage()).doesNotContain("Exception").hasSizeLessThan(300);
            refused++;
          }
        });

    assertBothHappened();
  }

  @Test
  void damagedBaselines() throws IOException {
    String text = Files.readString(Frozen.BASELINE);
    List<byte[]> samples =
        Stream.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-32BE", "windows-1252")
            .map(name -> text.getBytes(Charset.forName(name)))
            .toList();

    Fuzz.bytes(samples, 2000, this::update);

    assertBothHappened();
  }

  private void replay(byte[] bytes, Random random) {
    SavedCase saved;
    try {
      saved = SavedCase.parse(bytes);
    } catch (IOException refusal) {
      assertThat(refusal.getMessage()).doesNotContain("Exception").hasSizeLessThan(300);
      refused++;
      return;
    }
    used++;
    Specimens specimens = Frozen.specimens(saved.rule().profile());
    Subject subject = Fuzz.pick(specimens.correct(), random);
    Certifier certifier =
        certifiers.computeIfAbsent(subject, it -> new Certifier(it, new Settings(0, 1), once));
    plays.clear();
    assertThat(saved.rule().profile().rules())
        .as("'%s' on %s", subject.name(), saved.scenario())
        .map(rule -> certifier.replay(rule, saved.scenario()))
        .noneMatch(result -> result.counterexample() != null);
  }

  private void update(byte[] bytes) {
    Baseline baseline;
    try {
      baseline = Baseline.parse("known", bytes);
    } catch (UnusableInputException refusal) {
      assertThat(refusal.getMessage()).startsWith("known").hasSizeLessThan(300);
      refused++;
      return;
    }
    used++;
    RuleResult failure = RuleResult.untried(Rule.XFER_1, Status.FAIL, "it is wrong");
    List<RuleResult> results = List.of(failure, RuleResult.untried(Rule.BUF_2, Status.PASS, ""));
    Baseline updated = Baseline.parse("known", baseline.updated(results));
    assertThat(updated.problemsWith(results)).isEmpty();
    assertThat(updated.apply(failure).status()).isEqualTo(Status.KNOWN_FAILURE);
  }

  /** A few cases, as when one is run again, may all end alike. */
  private void assertBothHappened() {
    if (used + refused >= 500) {
      assertThat(List.of(used, refused)).doesNotContain(0);
    }
  }
}
