package io.github.dmatck.mutation;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.dmatck.report.Json;
import io.github.dmatck.rules.Rule;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A score as {@code mutation.json}. Within a schema, fields are only ever added. */
final class ScoreJson {
  private static final int SCHEMA = 1;

  private ScoreJson() {}

  static String of(Score score) throws IOException {
    return Json.of(json -> score(json, score));
  }

  private static void score(JsonGenerator json, Score score) throws IOException {
    json.writeStartObject();
    json.writeNumberField("schema", SCHEMA);
    json.writeStringField("tool", score.tool());
    // A string, as in report.json.
    json.writeStringField("seed", Long.toString(score.seed()));
    json.writeNumberField("tries", score.tries());
    json.writeNumberField("total", score.total());
    for (Outcome outcome : Outcome.values()) {
      json.writeNumberField(outcome.label(), score.count(outcome));
    }
    if (!score.unchanged().equals(Unchanged.SOUND)) {
      json.writeObjectFieldStart("unchanged");
      ids(json, "failed", score.unchanged().failed());
      ids(json, "warned", score.unchanged().warned());
      ids(json, "undecided", score.unchanged().undecided());
      json.writeEndObject();
    }
    json.writeObjectFieldStart("statuses");
    for (Map.Entry<String, Integer> status : score.byStatus().entrySet()) {
      json.writeNumberField(status.getKey(), status.getValue());
    }
    json.writeEndObject();
    json.writeArrayFieldStart("survivors");
    for (Mutant mutant : score.survivors()) {
      survivor(json, mutant);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("rules");
    for (Score.Kills kills : score.byRule()) {
      kills(json, kills);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void ids(JsonGenerator json, String name, List<Rule> rules) throws IOException {
    json.writeArrayFieldStart(name);
    for (Rule rule : rules) {
      json.writeString(rule.id());
    }
    json.writeEndArray();
  }

  private static void survivor(JsonGenerator json, Mutant mutant) throws IOException {
    json.writeStartObject();
    json.writeStringField("file", mutant.place().file());
    json.writeNumberField("line", mutant.place().line());
    json.writeStringField("function", mutant.place().function());
    json.writeStringField("source", mutant.place().source());
    json.writeStringField("change", mutant.change());
    json.writeStringField("outcome", mutant.outcome().label());
    json.writeStringField("status", mutant.status());
    json.writeEndObject();
  }

  private static void kills(JsonGenerator json, Score.Kills kills) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", kills.rule().id());
    json.writeNumberField("killed", kills.killed());
    json.writeNumberField("alone", kills.alone());
    json.writeEndObject();
  }
}
