package io.github.dmatck.stored;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.Specimens;
import io.github.dmatck.profiles.all.Descriptor;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.subject.Subject;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release wrote keeps its meaning. If this fails, mend the code, not the files. */
class FrozenFilesTest {
  private static final String CASES = "io.github.dmatck.stored.Frozen#cases";

  /** No file holds these, since the step's constructor refuses them. */
  private static final Set<String> REFUSED =
      Set.of(
          "Start.ownership=SCOPED",
          "StartAfterOwner.start.ownership=SCOPED",
          "RunProbe.route=MEMORY_TO_NOWHERE",
          "RunProbe.route=NOWHERE_TO_MEMORY");

  @ParameterizedTest
  @MethodSource(CASES)
  void caseIsReadWholeAndWrittenAlike(Path file) throws IOException {
    String written = new String(SavedCase.read(file).toJson(), UTF_8);

    assertThat(written).isEqualToNormalizingNewlines(Files.readString(file));
  }

  @ParameterizedTest
  @ValueSource(strings = {"XFER-7.1.json", "XFER-7.2.json"})
  void everyReadingKeepsItsName(String name) throws IOException {
    caseIsReadWholeAndWrittenAlike(Frozen.SECOND.resolve("readings").resolve(name));
  }

  @Test
  void everyFieldOfAProgramsCaseIsRead() throws IOException {
    Path file = Frozen.SECOND.resolve("program/USE-5.every-field.json");
    ProgramCase saved = ProgramCase.read(file).orElseThrow();

    assertThat(saved.setup().input()).isEqualTo("naïve \"表\"\r\n##\177");
    String added = ",\\s*\"(coreStall\": 0|i2c\": \\[]|seed\": 1|chip\": \"rp2040\")";
    assertThat(saved.toJson().replaceAll(added, "").replace("\"format\": 2", "\"format\": 1"))
        .isEqualTo(Files.readString(file));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, naïve 表",
    "UTF-8.marked, naïve 表",
    "UTF-16LE, naïve 表",
    "UTF-16LE.marked, naïve 表",
    "UTF-16BE, naïve 表",
    "UTF-16BE.marked, naïve 表",
    "UTF-32LE, naïve 表",
    "UTF-32LE.marked, naïve 表",
    "UTF-32BE, naïve 表",
    "UTF-32BE.marked, naïve 表",
    "windows-1252, it’s naïve"
  })
  void baselineKeepsItsReasonsInEachEncoding(String name, String reason) {
    Baseline read = Baseline.read(Frozen.SECOND.resolve("encodings/" + name + ".txt"));
    Baseline rewritten = Baseline.parse(name, read.updated(List.of(failure(Rule.XFER_1))));

    for (Baseline baseline : List.of(read, rewritten)) {
      assertThat(baseline.apply(failure(Rule.XFER_2)).knownReason()).isEqualTo(reason);
      assertThat(baseline.apply(failure(Rule.XFER_9)).isKnown()).isTrue();
      assertThat(baseline.problemsWith(List.of())).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1251", "windows-1252", "Shift_JIS"})
  void baselineInACodePageKeepsItsBytes(String name) throws IOException {
    Path file = Frozen.SECOND.resolve("encodings/" + name + ".txt");
    Baseline baseline = Baseline.read(file);

    assertThat(baseline.apply(failure(Rule.XFER_2)).isKnown()).isTrue();
    assertThat(baseline.updated(List.of(failure(Rule.XFER_1))))
        .startsWith(Files.readAllBytes(file));
  }

  @ParameterizedTest
  @MethodSource(CASES)
  void caseShowsTheDefectInItsNameAndBlamesNoCorrectSubject(Path file) {
    SavedCase saved = SavedCase.read(file);
    Specimens specimens = Frozen.specimens(saved.rule().profile());
    Defect defect =
        specimens.broken().stream()
            .filter(it -> file.endsWith(fileFor(it)))
            .findFirst()
            .orElseThrow();

    RuleResult failure = replay(saved, defect.subject());

    // What is seen under a less likely reading of the chip is never certain.
    assertThat(failure.status())
        .isEqualTo(saved.scenario().alternatives().isEmpty() ? Status.FAIL : Status.INCONCLUSIVE);
    assertThat(failure.message()).containsPattern(defect.message());
    assertThat(specimens.correct())
        .extracting(subject -> replay(saved, subject).status())
        .contains(Status.PASS)
        .isSubsetOf(Status.PASS, Status.NOT_APPLICABLE);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "STRUCTURE")
  void casesUseEveryKindOfStepEveryFieldAndEveryConstant(Profile profile) {
    Set<String> used = new TreeSet<>();
    Frozen.cases().stream()
        .filter(file -> SavedCase.read(file).rule().profile() == profile)
        .forEach(file -> used.addAll(namesIn(Frozen.tree(file))));

    assertThat(used).containsExactlyInAnyOrderElementsOf(namesOf(profile));
  }

  @Test
  void baselineListsWhatItDid() {
    Baseline baseline = Baseline.read(Frozen.BASELINE);

    assertThat(Rule.values())
        .extracting(rule -> baseline.apply(failure(rule)))
        .filteredOn(result -> result.status() == Status.KNOWN_FAILURE)
        .extracting(result -> result.rule().id() + "=" + result.knownReason())
        .containsExactlyInAnyOrder(
            "BUF-2=the handle holds one word",
            "SLICE-4=no bounds check, see #12",
            "LEASE-3=no fence",
            "XFER-9=Transfer has no destructor yet",
            "PROC-5=a naïve check",
            "STREAM-4=the chain outlives an abort");
    assertThat(baseline.problemsWith(List.of())).isEmpty();
  }

  private static RuleResult failure(Rule rule) {
    return RuleResult.untried(rule, Status.FAIL, "");
  }

  static String fileFor(Defect defect) {
    String name = defect.subject().name().toLowerCase(Locale.ROOT).replaceAll("\\W+", "-");
    return defect.rule().id() + "." + name + ".json";
  }

  /** Returns every name that a profile's cases can hold, such as "Start.ownership=OWNED". */
  static Set<String> namesOf(Profile profile) {
    Set<String> names = new TreeSet<>();
    Descriptor.stepsOf(profile).forEach(kind -> addNames(kind.getSimpleName(), kind, names));
    addNames("schedule", Schedule.class, names);
    names.removeAll(REFUSED);
    return names;
  }

  static Set<String> namesIn(Map<?, ?> file) {
    Set<String> names = new TreeSet<>();
    for (Object step : (List<?>) file.get("steps")) {
      addNamesIn((String) ((Map<?, ?>) step).remove("step"), step, names);
    }
    addNamesIn("schedule", file.get("schedule"), names);
    return names;
  }

  private static void addNames(String path, Class<?> type, Set<String> names) {
    names.add(path);
    if (type.isRecord()) {
      for (RecordComponent field : type.getRecordComponents()) {
        addNames(path + "." + field.getName(), field.getType(), names);
      }
    } else if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        names.add(path + "=" + ((Enum<?>) constant).name());
      }
    }
  }

  private static void addNamesIn(String path, Object tree, Set<String> names) {
    names.add(path);
    if (tree instanceof Map<?, ?> fields) {
      fields.forEach((name, value) -> addNamesIn(path + "." + name, value, names));
    } else if (tree instanceof String constant) {
      names.add(path + "=" + constant);
    }
  }

  private static RuleResult replay(SavedCase saved, Subject subject) {
    return new Certifier(subject, new Settings(0, 1)).replay(saved.rule(), saved.scenario());
  }
}
