package io.github.dmatck.stored;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.properties.transfer.TransferStep;
import io.github.dmatck.rules.Profile;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SavedCaseTest {
  private static final String GOOD =
      new String(
          new SavedCase(
                  Rule.XFER_7, new Scenario(List.of(new TransferStep.Pass(3)), Schedule.FASTEST))
              .toJson(),
          UTF_8);

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "STRUCTURE")
  void everyKindOfStepComesBackAsItWas(Profile profile) throws Exception {
    List<Step> steps = new ArrayList<>();
    for (Class<?> kind : StepKinds.of(profile)) {
      steps.add((Step) sample(kind));
    }
    SavedCase saved = new SavedCase(profile.rules().get(0), new Scenario(steps, Schedule.FASTEST));

    assertThat(SavedCase.parse(new String(saved.toJson(), UTF_8))).isEqualTo(saved);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "format" : 1 | "format" : 2          | it has format 2
          XFER-7       | XFER-77               | no rule 'XFER-77'
          "Pass"       | "Kill"                | steps[0] is no step of the transfer profile
          "cycles" : 3 | "cycles" : 3.5        | steps[0].cycles is not of type int
          "cycles" : 3 | "cycles" : 3, "x" : 1 | steps[0].x is unknown
          "depth" : 4  | "depth" : 9           | schedule.bus: delays must not be negative
          "schedule"   | ,                     | its JSON is cut or wrong at line
          """)
  void damageIsNamed(String good, String bad, String complaint) {
    assertThatThrownBy(() -> SavedCase.parse(GOOD.replace(good, bad)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void everyCutIsRefused() {
    for (int length = 0; length < GOOD.strip().length(); length++) {
      String cut = GOOD.substring(0, length);
      assertThatThrownBy(() -> SavedCase.parse(cut)).isInstanceOf(IOException.class);
    }
  }

  @Test
  void deepNestingIsRefused() {
    String deep = Stream.generate(() -> "{\"a\":").limit(10_000).collect(joining());

    assertThatThrownBy(() -> SavedCase.parse(deep)).hasMessageContaining("nested more than 32");
  }

  private static Object sample(Class<?> type) throws ReflectiveOperationException {
    if (type.isEnum()) {
      return type.getEnumConstants()[type.getEnumConstants().length - 1];
    }
    if (type.isPrimitive()) {
      return type == int.class ? (Object) 1 : (Object) true;
    }
    List<Object> values = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      values.add(sample(component.getType()));
    }
    return type.getDeclaredConstructors()[0].newInstance(values.toArray());
  }
}
