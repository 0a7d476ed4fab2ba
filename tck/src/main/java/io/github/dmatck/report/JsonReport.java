package io.github.dmatck.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Counterexample;
import io.github.dmatck.result.Crash;
import io.github.dmatck.result.Finding;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.result.TouchedBuffer;
import io.github.dmatck.result.TraceEvent;
import io.github.dmatck.rules.Rule;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A certificate as {@code report.json}. Within a schema, fields are only ever added. */
public final class JsonReport {
  private static final int SCHEMA = 1;

  private final JsonGenerator json;

  private JsonReport(JsonGenerator json) {
    this.json = json;
  }

  /** Returns the file's text. */
  public static String of(Certificate certificate) throws IOException {
    return Json.of(json -> new JsonReport(json).certificate(certificate));
  }

  private void certificate(Certificate certificate) throws IOException {
    json.writeStartObject();
    json.writeNumberField("schema", SCHEMA);
    // A string, since many readers of JSON keep only 53 bits of a number.
    json.writeStringField("seed", Long.toString(certificate.seed()));
    json.writeNumberField("tries", certificate.tries());
    json.writeStringField("verdict", Text.label(certificate.verdict()));
    json.writeObjectFieldStart("versions");
    json.writeStringField("kit", Versions.kit());
    json.writeStringField("rules", Versions.rules());
    json.writeEndObject();
    field("baselineProblems", certificate.baselineProblems());
    subject(certificate.subject());
    json.writeArrayFieldStart("rules");
    for (RuleResult result : certificate.rules()) {
      rule(result);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void subject(Identity subject) throws IOException {
    json.writeObjectFieldStart("subject");
    json.writeStringField("name", subject.name());
    json.writeStringField("sha256", subject.sha256());
    field("declares", subject.declares());
    json.writeEndObject();
  }

  private void rule(RuleResult result) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", result.rule().id());
    json.writeStringField("profile", result.rule().profile().label());
    json.writeStringField("title", result.rule().title());
    json.writeStringField("level", Text.label(result.rule().level()));
    json.writeStringField("status", Text.label(result.status()));
    json.writeNumberField("tries", result.effort().tries());
    json.writeNumberField("hazards", result.effort().hazards());
    if (result.effort().positions() > 0) {
      json.writeNumberField("positions", result.effort().positions());
    }
    if (result.failsStrictRun()) {
      field("failsStrictRun", true);
    }
    unlessEmpty("knownReason", result.knownReason());
    Rule cause = result.blockedBy();
    unlessEmpty("blockedBy", cause == null ? "" : cause.id());
    List<Finding> findings = result.findings();
    if (findings.isEmpty() || result.status() == Status.PASS) {
      json.writeStringField("message", result.message());
      field("caveats", result.caveats());
      findings("caveatFindings", findings);
    } else {
      findingFields(findings.get(0));
      findings("moreFindings", findings.subList(1, findings.size()));
    }
    json.writeEndObject();
  }

  private void findings(String name, List<Finding> findings) throws IOException {
    if (!findings.isEmpty()) {
      json.writeArrayFieldStart(name);
      for (Finding finding : findings) {
        json.writeStartObject();
        findingFields(finding);
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private void findingFields(Finding finding) throws IOException {
    json.writeStringField("message", finding.message());
    field("caveats", finding.caveats());
    json.writeStringField("tag", finding.tag());
    if (finding.known()) {
      field("known", true);
    }
    Crash crash = finding.crash();
    if (crash != null) {
      json.writeObjectFieldStart("crash");
      json.writeStringField("cause", Text.label(crash.cause()));
      field("stack", crash.stack());
      json.writeEndObject();
    }
    Counterexample example = finding.counterexample();
    if (example != null) {
      counterexample(example);
    }
  }

  private void counterexample(Counterexample example) throws IOException {
    json.writeObjectFieldStart("counterexample");
    field("steps", example.steps());
    json.writeStringField("schedule", example.schedule());
    json.writeArrayFieldStart("trace");
    for (TraceEvent event : example.trace()) {
      json.writeStartObject();
      eventFields(event);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("buffers");
    for (TouchedBuffer buffer : example.buffers()) {
      buffer(buffer);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void eventFields(TraceEvent event) throws IOException {
    json.writeNumberField("cycle", event.cycle());
    if (event.channel() == TraceEvent.WIRE) {
      json.writeBooleanField("wire", true);
    } else if (event.channel() != TraceEvent.CPU) {
      json.writeNumberField("channel", event.channel());
    }
    json.writeStringField("text", event.text());
    unlessEmpty("location", event.location());
    unlessEmpty("conflict", event.conflict());
  }

  private void buffer(TouchedBuffer buffer) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", buffer.name());
    json.writeNumberField("address", Integer.toUnsignedLong(buffer.address()));
    json.writeNumberField("bytes", buffer.bytes());
    json.writeNumberField("wordSize", buffer.wordSize());
    json.writeArrayFieldStart("accesses");
    for (TouchedBuffer.Access access : buffer.accesses()) {
      json.writeStartObject();
      eventFields(access.event());
      json.writeNumberField("offset", access.offset());
      json.writeNumberField("size", access.size());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void unlessEmpty(String name, String text) throws IOException {
    if (!text.isEmpty()) {
      json.writeStringField(name, text);
    }
  }

  private void field(String name, Object value) throws IOException {
    json.writeFieldName(name);
    value(value);
  }

  private void value(Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        field(entry.getKey().toString(), entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        value(element);
      }
      json.writeEndArray();
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else {
      json.writeString((String) value);
    }
  }
}
