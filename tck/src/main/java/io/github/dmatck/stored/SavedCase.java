package io.github.dmatck.stored;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.jr.ob.JSON;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.profiles.all.Descriptor;
import io.github.dmatck.report.Json;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A counterexample as data, which needs neither a generator nor a seed to be run again. */
public record SavedCase(Rule rule, Revision chip, Scenario scenario) {
  static final int MAX_STEPS = 100;

  private static final int FORMAT = 1;

  /** Has a field more. Only a case that needs it gets this format, so older kits read the rest. */
  private static final int FORMAT_WITH_READINGS = 2;

  /** Also names the chip, which in the others is the RP2040. */
  private static final int FORMAT_WITH_CHIP = 3;

  private static final String READINGS = "readings";

  private static final String KIND = "step";

  /** The file. Each step is its record's fields, after one that names the record. */
  private record Layout(
      int format,
      String rule,
      @Nullable String chip,
      @Nullable List<Alternative> readings,
      List<?> steps,
      Schedule schedule) {}

  /** Reads a file, or throws {@link UnusableInputException}. */
  public static SavedCase read(Path file) {
    try {
      return parse(UserFile.read(file, "saved case"));
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  static UnusableInputException unreadable(Path file, IOException cause) {
    return new UnusableInputException(
        ("cannot replay " + file + ": " + cause.getMessage() + ".")
            + " Give a file that this kit, or an older one, wrote to its cases folder.",
        cause);
  }

  static SavedCase parse(byte[] bytes) throws IOException {
    Map<Object, Object> root = new LinkedHashMap<>(StrictJson.parse(bytes));
    int format = StrictJson.bind(int.class, root.get("format"), "format");
    if (format < FORMAT || format > FORMAT_WITH_CHIP) {
      throw new IOException("it has format " + format + ", and this kit reads formats 1 to 3");
    }
    root.putIfAbsent("chip", Revision.RP2040.id());
    if (format == FORMAT && root.put(READINGS, List.of()) != null) {
      throw new IOException(StrictJson.unknownField("", READINGS));
    }
    Layout file = StrictJson.bind(Layout.class, root, "");
    Rule rule =
        Rule.byId(file.rule())
            .orElseThrow(() -> new IOException("there is no rule " + UserFile.quote(file.rule())));
    if (file.steps().isEmpty() || file.steps().size() > MAX_STEPS) {
      throw new IOException("steps is not a list of 1 to " + MAX_STEPS + " steps");
    }
    List<Step> steps = new ArrayList<>();
    for (Object tree : file.steps()) {
      steps.add(step(rule, tree, "steps[" + steps.size() + "]"));
    }
    Set<Alternative> alternatives = alternatives(requireNonNull(file.readings()));
    try {
      return new SavedCase(
          rule,
          chipNamed(requireNonNull(file.chip())),
          new Scenario(steps, file.schedule(), alternatives));
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  static Revision chipNamed(String id) throws IOException {
    return Stream.of(Revision.values())
        .filter(chip -> chip.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new IOException("chip is not one of rp2040 and rp2350"));
  }

  private static Set<Alternative> alternatives(List<Alternative> readings) throws IOException {
    Map<Assumption, Alternative> chosen = new EnumMap<>(Assumption.class);
    for (Alternative reading : readings) {
      if (chosen.put(reading.unknown(), reading) != null) {
        throw new IOException(
            READINGS + "[" + chosen.size() + "] is a second reading of one unknown");
      }
    }
    return Set.copyOf(chosen.values());
  }

  private static Step step(Rule rule, Object tree, String path) throws IOException {
    if (tree instanceof Map<?, ?> object) {
      Map<?, ?> fields = new LinkedHashMap<>(object);
      Object kind = fields.remove(KIND);
      for (Class<?> type : Descriptor.stepsOf(rule.profile())) {
        if (type.getSimpleName().equals(kind)) {
          return (Step) StrictJson.bind(type, fields, path);
        }
      }
    }
    List<String> kinds =
        Descriptor.stepsOf(rule.profile()).stream().map(Class::getSimpleName).toList();
    throw new IOException(
        path + "." + KIND + " is not one of the " + rule.profile().label() + " profile's " + kinds);
  }

  /** Returns the file's contents. */
  public byte[] toJson() {
    try {
      List<Map<String, Object>> steps = new ArrayList<>();
      for (Step step : scenario.steps()) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put(KIND, step.getClass().getSimpleName());
        fields.putAll(Json.BINDER.mapFrom(Json.BINDER.asString(step)));
        steps.add(fields);
      }
      List<Alternative> readings = scenario.alternatives().stream().sorted().toList();
      int format =
          chip != Revision.RP2040
              ? FORMAT_WITH_CHIP
              : readings.isEmpty() ? FORMAT : FORMAT_WITH_READINGS;
      Layout file =
          new Layout(
              format,
              rule.id(),
              format == FORMAT_WITH_CHIP ? chip.id() : null,
              format == FORMAT ? null : readings,
              steps,
              scenario.schedule());
      String text = Json.BINDER.with(JSON.Feature.PRETTY_PRINT_OUTPUT).asString(file);
      return (text + "\n").getBytes(UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
