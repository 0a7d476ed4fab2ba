package io.github.dmatck.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Counterexample;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.TraceEvent;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** A certificate as {@code report.json}. Within a schema, fields are only ever added. */
final class JsonReport {
  private static final int SCHEMA = 1;

  // As ASCII, the file is safe to print whatever a subject said.
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private final JsonGenerator json;

  private JsonReport(JsonGenerator json) {
    this.json = json;
  }

  static void write(Certificate certificate, OutputStream out) throws IOException {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators)
              .withObjectIndenter(indenter)
              .withArrayIndenter(indenter));
      new JsonReport(json).certificate(certificate);
      json.writeRaw('\n');
    }
  }

  private void certificate(Certificate certificate) throws IOException {
    json.writeStartObject();
    json.writeNumberField("schema", SCHEMA);
    // A string, since many readers of JSON keep only 53 bits of a number.
    json.writeStringField("seed", Long.toString(certificate.seed()));
    json.writeNumberField("tries", certificate.tries());
    json.writeStringField("verdict", Text.label(certificate.verdict()));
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
    json.writeNumberField("tries", result.tries());
    json.writeNumberField("hazards", result.hazards());
    json.writeStringField("message", result.message());
    field("caveats", result.caveats());
    Counterexample example = result.counterexample();
    if (example != null) {
      counterexample(example);
    }
    json.writeEndObject();
  }

  private void counterexample(Counterexample example) throws IOException {
    json.writeObjectFieldStart("counterexample");
    field("steps", example.steps());
    json.writeStringField("schedule", example.schedule());
    json.writeArrayFieldStart("trace");
    for (TraceEvent event : example.trace()) {
      json.writeStartObject();
      json.writeNumberField("cycle", event.cycle());
      if (event.channel() != TraceEvent.CPU) {
        json.writeNumberField("channel", event.channel());
      }
      json.writeStringField("text", event.text());
      unlessEmpty("location", event.location());
      unlessEmpty("conflict", event.conflict());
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
