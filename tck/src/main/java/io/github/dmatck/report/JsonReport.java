package io.github.dmatck.report;

import io.github.dmatck.finding.Counterexample;
import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.TouchedBuffer;
import io.github.dmatck.finding.TraceEvent;
import io.github.dmatck.finding.Words;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A certificate as {@code report.json}. Within a schema, fields are only ever added. */
public final class JsonReport {
  private static final int SCHEMA = 1;

  /** The seed is a string, since many readers of JSON keep only 53 bits of a number. */
  private record Report(
      int schema,
      String seed,
      int tries,
      String verdict,
      Release versions,
      List<String> baselineProblems,
      String chip,
      Certified subject,
      List<?> rules) {}

  private record Release(String kit, String rules) {}

  private record Certified(String name, String sha256, Map<?, ?> declares) {}

  private record Crashed(String cause, List<String> stack) {}

  private record Example(
      List<String> steps, String schedule, List<?> trace, List<Touched> buffers) {}

  private record Touched(String name, long address, int bytes, int wordSize, List<?> accesses) {}

  private JsonReport() {}

  /** Returns the file's text. */
  public static String of(Certificate certificate) throws IOException {
    Identity subject = certificate.subject();
    return Json.of(
        new Report(
            SCHEMA,
            Long.toString(certificate.seed()),
            certificate.tries(),
            Words.label(certificate.verdict()),
            new Release(Versions.kit(), Versions.rules()),
            certificate.baselineProblems(),
            subject.chip().id(),
            new Certified(subject.name(), subject.sha256(), subject.declares()),
            certificate.rules().stream().map(JsonReport::rule).toList()));
  }

  private static Map<String, Object> rule(RuleResult result) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", result.rule().id());
    fields.put("profile", result.rule().profile().label());
    fields.put("title", result.rule().title());
    fields.put("level", Words.label(result.rule().level()));
    fields.put("status", Words.label(result.status()));
    fields.put("tries", result.effort().tries());
    fields.put("hazards", result.effort().hazards());
    putUnless(0, fields, "positions", result.effort().positions());
    putUnless(false, fields, "failsStrictRun", result.failsStrictRun());
    putUnless("", fields, "knownReason", result.knownReason());
    Rule cause = result.blockedBy();
    putUnless("", fields, "blockedBy", cause == null ? "" : cause.id());
    List<Map<String, Object>> findings =
        result.findings().stream().map(JsonReport::finding).toList();
    if (findings.isEmpty() || result.status() == Status.PASS) {
      fields.put("message", result.message());
      fields.put("caveats", result.caveats());
      putUnless(List.of(), fields, "caveatFindings", findings);
    } else {
      fields.putAll(findings.get(0));
      putUnless(List.of(), fields, "moreFindings", findings.subList(1, findings.size()));
    }
    return fields;
  }

  private static Map<String, Object> finding(Finding finding) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("message", finding.message());
    fields.put("caveats", finding.caveats());
    fields.put("tag", finding.tag());
    putUnless(false, fields, "known", finding.known());
    Crash crash = finding.crash();
    if (crash != null) {
      fields.put("crash", new Crashed(Words.label(crash.cause()), crash.stack()));
    }
    Counterexample example = finding.counterexample();
    if (example != null) {
      fields.put(
          "counterexample",
          new Example(
              example.steps(),
              example.schedule(),
              finding.trace().stream().map(JsonReport::event).toList(),
              example.buffers().stream().map(JsonReport::buffer).toList()));
    }
    return fields;
  }

  private static Map<String, Object> event(TraceEvent event) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("cycle", event.cycle());
    if (event.channel() == TraceEvent.WIRE) {
      fields.put("wire", true);
    } else {
      putUnless(TraceEvent.CPU, fields, "channel", event.channel());
    }
    fields.put("text", event.text());
    putUnless("", fields, "location", event.location());
    putUnless("", fields, "conflict", event.conflict());
    return fields;
  }

  private static Touched buffer(TouchedBuffer buffer) {
    return new Touched(
        buffer.name(),
        Integer.toUnsignedLong(buffer.address()),
        buffer.bytes(),
        buffer.wordSize(),
        buffer.accesses().stream().map(JsonReport::access).toList());
  }

  private static Map<String, Object> access(TouchedBuffer.Access access) {
    Map<String, Object> fields = event(access.event());
    fields.put("offset", access.offset());
    fields.put("size", access.size());
    return fields;
  }

  private static <T> void putUnless(T usual, Map<String, Object> fields, String name, T value) {
    if (!value.equals(usual)) {
      fields.put(name, value);
    }
  }
}
