package io.github.dmatck.stored;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.github.dmatck.hardware.bus.Alternative;
import io.github.dmatck.hardware.bus.Assumption;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.subject.UnusableInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A counterexample as data, which needs neither a generator nor a seed to be run again. */
public record SavedCase(Rule rule, Scenario scenario) {
  static final int MAX_STEPS = 100;

  private static final int FORMAT = 1;

  /** Has a field more. Only a case that needs it gets this format, so older kits read the rest. */
  private static final int FORMAT_WITH_READINGS = 2;

  private static final String READINGS = "readings";

  private static final String KIND = "step";
  private static final List<String> FIELDS = List.of("format", "rule", "steps", "schedule");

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
    Encoding encoding = Encoding.of(bytes);
    Map<?, ?> root = JsonTree.parse(encoding.readable(encoding.raw(bytes)));
    Object format = Records.read(int.class, root.get("format"), "format");
    boolean hasReadings = format.equals(FORMAT_WITH_READINGS);
    if (!hasReadings && !format.equals(FORMAT)) {
      throw new IOException("it has format " + format + ", and this kit reads formats 1 and 2");
    }
    Map<?, ?> fields = new LinkedHashMap<>(root);
    Set<Alternative> alternatives = hasReadings ? alternatives(fields.remove(READINGS)) : Set.of();
    Records.refuseUnknown(fields, FIELDS, "the case");
    if (!(root.get("rule") instanceof String id)) {
      throw new IOException("rule is not a rule's id");
    }
    Rule rule =
        Rule.byId(id).orElseThrow(() -> new IOException("there is no rule " + UserFile.quote(id)));
    if (!(root.get("steps") instanceof List<?> trees)
        || trees.isEmpty()
        || trees.size() > MAX_STEPS) {
      throw new IOException("steps is not a list of 1 to " + MAX_STEPS + " steps");
    }
    List<Step> steps = new ArrayList<>();
    for (Object tree : trees) {
      steps.add(step(rule, tree, "steps[" + steps.size() + "]"));
    }
    Schedule schedule = (Schedule) Records.read(Schedule.class, root.get("schedule"), "schedule");
    try {
      return new SavedCase(rule, new Scenario(steps, schedule, alternatives));
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static Set<Alternative> alternatives(@Nullable Object tree) throws IOException {
    if (!(tree instanceof List<?> names)) {
      throw new IOException(READINGS + " is not a list of names");
    }
    Map<Assumption, Alternative> chosen = new EnumMap<>(Assumption.class);
    for (Object name : names) {
      String path = READINGS + "[" + chosen.size() + "]";
      Alternative reading = (Alternative) Records.read(Alternative.class, name, path);
      if (chosen.put(reading.unknown(), reading) != null) {
        throw new IOException(path + " is a second reading of one unknown");
      }
    }
    return Set.copyOf(chosen.values());
  }

  private static Step step(Rule rule, Object tree, String path) throws IOException {
    if (tree instanceof Map<?, ?> object) {
      Map<?, ?> fields = new LinkedHashMap<>(object);
      Object kind = fields.remove(KIND);
      for (Class<?> type : StepKinds.of(rule.profile())) {
        if (type.getSimpleName().equals(kind)) {
          return (Step) Records.read(type, fields, path);
        }
      }
    }
    List<String> kinds = StepKinds.of(rule.profile()).stream().map(Class::getSimpleName).toList();
    throw new IOException(
        path + "." + KIND + " is not one of the " + rule.profile().label() + " profile's " + kinds);
  }

  /** Returns the file's contents. */
  public byte[] toJson() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      boolean hasReadings = !scenario.alternatives().isEmpty();
      json.writeNumberField("format", hasReadings ? FORMAT_WITH_READINGS : FORMAT);
      json.writeStringField("rule", rule.id());
      if (hasReadings) {
        json.writeArrayFieldStart(READINGS);
        for (Alternative reading : new TreeSet<>(scenario.alternatives())) {
          Records.write(reading, json);
        }
        json.writeEndArray();
      }
      json.writeArrayFieldStart("steps");
      for (Step step : scenario.steps()) {
        json.writeStartObject();
        json.writeStringField(KIND, step.getClass().getSimpleName());
        Records.writeFields(step, json);
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeFieldName("schedule");
      Records.write(scenario.schedule(), json);
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
