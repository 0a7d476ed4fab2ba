package io.github.dmatck.stored;

import static java.util.stream.Collectors.joining;

import io.github.dmatck.Fuzz;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Edits saved cases as a careless user would: the JSON stays right, and the values do not. */
final class CaseEditor {
  /** At the edges of what the fields accept. */
  private static final List<Integer> LIMITS =
      List.of(11, 60, 96, 600, 1000, 50_000, 65_538, 66_000);

  private final List<SavedCase> samples;
  private final Random random;

  /** Takes cases of one profile. */
  CaseEditor(List<SavedCase> samples, Random random) {
    this.samples = samples;
    this.random = random;
  }

  String editedCase() {
    SavedCase saved = Fuzz.pick(samples, random);
    List<Object> steps = new ArrayList<>(saved.scenario().steps());
    int more = random.nextInt(random.nextInt(8) == 0 ? SavedCase.MAX_STEPS : 8);
    for (int i = 0; i < more; i++) {
      List<?> others = Fuzz.pick(samples, random).scenario().steps();
      steps.add(random.nextInt(steps.size() + 1), Fuzz.pick(others, random));
    }
    if (random.nextInt(4) == 0) {
      Collections.shuffle(steps, random);
    }
    int rarity = 2 * steps.size();
    SavedCase other = Fuzz.pick(samples, random);
    return object(
        Stream.of(
            Map.entry("format", "1"),
            Map.entry("rule", quote(Fuzz.pick(saved.rule().profile().rules(), random).id())),
            Map.entry("steps", steps.stream().map(it -> step(it, rarity)).toList().toString()),
            Map.entry("schedule", value(other.scenario().schedule(), 10))));
  }

  private String step(Object step, int rarity) {
    String kind = quote(step.getClass().getSimpleName());
    return object(Stream.concat(Stream.of(Map.entry("step", kind)), fields(step, rarity)));
  }

  /** Changes one value in {@code rarity} wildly, and more of them a little. */
  private String value(Object value, int rarity) {
    boolean slightly = random.nextInt(6) == 0;
    if (value instanceof Record) {
      return object(fields(value, rarity));
    } else if (value instanceof Enum<?> constant) {
      List<?> all = List.of(constant.getDeclaringClass().getEnumConstants());
      return quote(((Enum<?>) (slightly ? Fuzz.pick(all, random) : constant)).name());
    } else if (value instanceof Boolean flag) {
      return String.valueOf(flag ^ slightly);
    } else if (random.nextInt(rarity) == 0) {
      int small = random.nextBoolean() ? random.nextInt(5) : Fuzz.pick(LIMITS, random);
      return String.valueOf(random.nextInt(4) == 0 ? Fuzz.boundary(random) : small);
    }
    return String.valueOf(slightly && random.nextInt(rarity) < 4 ? 1 : value);
  }

  private Stream<Map.Entry<String, String>> fields(Object record, int rarity) {
    return Stream.of(record.getClass().getRecordComponents())
        .map(field -> Map.entry(field.getName(), value(read(field, record), rarity)));
  }

  private static Object read(RecordComponent field, Object record) {
    try {
      return field.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  private static String object(Stream<Map.Entry<String, String>> fields) {
    return fields
        .map(it -> quote(it.getKey()) + ":" + it.getValue())
        .collect(joining(",", "{", "}"));
  }

  private static String quote(String name) {
    return '"' + name + '"';
  }
}
