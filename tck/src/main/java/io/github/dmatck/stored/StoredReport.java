package io.github.dmatck.stored;

import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Counterexample;
import io.github.dmatck.result.Crash;
import io.github.dmatck.result.Finding;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.result.Tags;
import io.github.dmatck.result.TouchedBuffer;
import io.github.dmatck.result.TraceEvent;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads back a {@code report.json} that the kit wrote. Scenarios are in the saved cases only. */
public final class StoredReport {
  private final Map<?, ?> fields;

  private StoredReport(Object tree) {
    fields = (Map<?, ?>) tree;
  }

  /** Takes the file's text, and the fewest tries that make a full run. */
  public static Certificate parse(String text, int fullTries) throws IOException {
    StoredReport report = new StoredReport(JsonTree.parse(text));
    return new Certificate(
        report.object("subject").identity(),
        Long.parseLong(report.text("seed")),
        report.number("tries"),
        fullTries,
        report.objects("rules").stream().map(StoredReport::result).toList(),
        report.texts("baselineProblems"));
  }

  private Identity identity() {
    Map<String, Map<String, Object>> declares = new LinkedHashMap<>();
    StoredReport profiles = object("declares");
    for (Object profile : profiles.fields.keySet()) {
      Map<String, Object> choices = new LinkedHashMap<>();
      profiles.object(profile.toString()).fields.forEach((k, v) -> choices.put(k.toString(), v));
      declares.put(profile.toString(), choices);
    }
    return new Identity(text("name"), text("sha256"), declares);
  }

  private RuleResult result() {
    Rule blockedBy = Rule.byId(text("blockedBy")).orElse(null);
    Status status = constant(Status.class, "status");
    List<Finding> findings = new ArrayList<>();
    if (blockedBy == null
        && Set.of(Status.FAIL, Status.KNOWN_FAILURE, Status.INCONCLUSIVE).contains(status)) {
      findings.add(finding());
      objects("moreFindings").forEach(it -> findings.add(it.finding()));
    }
    objects("caveatFindings").forEach(it -> findings.add(it.finding()));
    return new RuleResult(
        Rule.byId(text("id")).orElseThrow(),
        status,
        new RuleResult.Effort(number("tries"), number("hazards"), number("positions")),
        text("message"),
        texts("caveats"),
        findings,
        blockedBy,
        text("knownReason"));
  }

  private Finding finding() {
    return new Finding(
        text("message"),
        texts("caveats"),
        fields.containsKey("counterexample") ? object("counterexample").counterexample() : null,
        fields.containsKey("crash") ? object("crash").crash() : null,
        fields.containsKey("tag") ? text("tag") : Tags.MAIN,
        Boolean.TRUE.equals(fields.get("known")));
  }

  private Crash crash() {
    return new Crash(constant(Crash.Cause.class, "cause"), texts("stack"), null);
  }

  private <E extends Enum<E>> E constant(Class<E> type, String name) {
    return Enum.valueOf(type, text(name).toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  private Counterexample counterexample() {

    return new Counterexample(
        new Scenario(List.of(), Schedule.FASTEST),
        texts("steps"),
        text("schedule"),
        objects("trace").stream().map(StoredReport::event).toList(),
        objects("buffers").stream().map(StoredReport::buffer).toList());
  }

  private TraceEvent event() {
    return new TraceEvent(
        fields.get("cycle") instanceof Number cycle ? cycle.longValue() : 0,
        fields.containsKey("channel")
            ? number("channel")
            : fields.containsKey("wire") ? TraceEvent.WIRE : TraceEvent.CPU,
        text("text"),
        text("location"),
        text("conflict"));
  }

  private TouchedBuffer buffer() {
    return new TouchedBuffer(
        text("name"),
        number("address"),
        number("bytes"),
        number("wordSize"),
        objects("accesses").stream().map(StoredReport::access).toList());
  }

  private TouchedBuffer.Access access() {
    return new TouchedBuffer.Access(number("offset"), number("size"), event());
  }

  private String text(String name) {
    return fields.get(name) instanceof String text ? text : "";
  }

  private int number(String name) {
    return fields.get(name) instanceof Number number ? number.intValue() : 0;
  }

  private StoredReport object(String name) {
    return new StoredReport(fields.get(name) instanceof Map<?, ?> object ? object : Map.of());
  }

  private List<?> list(String name) {
    return fields.get(name) instanceof List<?> list ? list : List.of();
  }

  private List<String> texts(String name) {
    return list(name).stream().map(String::valueOf).toList();
  }

  private List<StoredReport> objects(String name) {
    return list(name).stream().map(StoredReport::new).toList();
  }
}
