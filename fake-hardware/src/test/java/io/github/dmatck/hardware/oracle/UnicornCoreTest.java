package io.github.dmatck.hardware.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.arm.Core;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The core against Unicorn. The properties oracle.cases and oracle.seed choose the cases. */
@Tag("oracle")
class UnicornCoreTest {
  private static final int CASES = Integer.parseInt(System.getProperty("oracle.cases", "40000"));
  private static final int BATCH = 20_000;
  private static final int FIRST_WIDE = 0xE800;
  private static final int SHOWN = 10;

  private static Unicorn unicorn;

  private final ModelCore model = new ModelCore();
  private final SplittableRandom random = new SplittableRandom(OracleProcess.SEED);
  private final Map<Form, Integer> compared = new EnumMap<>(Form.class);
  private int agreed;

  @BeforeAll
  static void buildOracle(@TempDir Path scratch) {
    unicorn = new Unicorn(scratch);
  }

  @Test
  void everyInstructionAgrees() {
    Form[] forms = Form.values();
    for (int done = 0; done < CASES; done += BATCH) {
      List<CoreCase> cases =
          IntStream.range(done, Math.min(CASES, done + BATCH))
              .mapToObj(n -> CoreCases.of(forms[n % forms.length], random))
              .toList();
      assertThat(differences(cases)).as("seed %d", OracleProcess.SEED).isEmpty();
    }
    assertThat(compared).containsOnlyKeys(forms);
    assertThat(compared)
        .allSatisfy((form, count) -> assertThat(count).isGreaterThan(CASES / forms.length / 2));
    System.out.printf("%d of %d cases agree, and the rest went astray%n", agreed, CASES);
  }

  @Test
  void undefinedEncodingsFault() {
    IntStream wide = random.ints(5000, FIRST_WIDE << 16, 0);
    int[] undefined =
        IntStream.concat(IntStream.range(0, FIRST_WIDE), wide).filter(Form::isUndefined).toArray();
    List<CoreCase> forBoth = new ArrayList<>();
    for (int instruction : undefined) {
      CoreCase test = new CoreCase(random).add(instruction);
      assertThat(model.run(test).words[Core.PC]).as("%s", test).isEqualTo(test.start | 1);
      assertThat(model.lastStop()).as("%s", test).contains("undefined instruction");
      if (!Unicorn.wronglyRuns(instruction)) {
        forBoth.add(test);
      }
    }
    assertThat(forBoth).hasSizeGreaterThan(4000);
    assertThat(differences(forBoth)).isEmpty();
  }

  /** Our core is given a near miss of the instruction, as if it had decoded it wrongly. */
  @ParameterizedTest
  @CsvSource({
    "4148, 1840, R0", // ADCS as ADDS
    "0008, 4608, APSR", // MOVS as MOV
    "DA10, DC10, R15", // BGE as BGT
    "B403, B405, [2000", // PUSH of the wrong register
  })
  void wrongInstructionIsNoticed(String right, String wrong, String place) {
    List<CoreCase> cases = casesOf(right);
    List<CoreCase> misread = casesOf(wrong);
    List<CoreOutcome> expected = unicorn.run(cases);
    List<String> differences = new ArrayList<>();
    for (int n = 0; n < cases.size(); n++) {
      assertThat(model.run(cases.get(n)).differencesFrom(expected.get(n))).isEmpty();
      differences.addAll(model.run(misread.get(n)).differencesFrom(expected.get(n)));
    }
    assertThat(differences).anyMatch(difference -> difference.startsWith(place));
  }

  private static List<CoreCase> casesOf(String instruction) {
    List<CoreCase> cases = new ArrayList<>();
    for (int seed = 0; seed < 100; seed++) {
      CoreCase test = new CoreCase(new SplittableRandom(seed));
      test.registers[Core.SP] = test.stackAddress();
      cases.add(test.add(Integer.parseInt(instruction, 16)));
    }
    return cases;
  }

  private List<String> differences(List<CoreCase> cases) {
    List<CoreOutcome> expected = unicorn.run(cases);
    List<String> found = new ArrayList<>();
    for (int n = 0; n < cases.size() && found.size() < SHOWN; n++) {
      if (expected.get(n).wentAstray()) {
        continue;
      }
      CoreCase test = cases.get(n);
      List<String> differences = model.run(test).differencesFrom(expected.get(n));
      if (differences.isEmpty()) {
        agreed++;
      } else {
        found.add("%n%s after '%s' in %s".formatted(differences, model.lastStop(), test));
      }
      test.forms.forEach(form -> compared.merge(form, 1, Integer::sum));
    }
    return found;
  }
}
