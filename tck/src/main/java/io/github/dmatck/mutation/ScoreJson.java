package io.github.dmatck.mutation;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.report.Json;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A score as {@code mutation.json}. Within a schema, fields are only ever added. */
final class ScoreJson {
  private static final int SCHEMA = 1;

  private record Unsound(List<String> failed, List<String> warned, List<String> undecided) {}

  private record Survivor(
      String file,
      int line,
      String function,
      String source,
      String change,
      String outcome,
      String status,
      boolean safe) {}

  private record Killer(String id, int killed, int alone) {}

  private ScoreJson() {}

  static String of(Score score) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("schema", SCHEMA);
    fields.put("tool", score.tool());
    // A string, as in report.json.
    fields.put("seed", Long.toString(score.seed()));
    fields.put("tries", score.tries());
    fields.put("total", score.total());
    for (MutantOutcome outcome : MutantOutcome.values()) {
      fields.put(outcome.label(), score.count(outcome));
    }
    fields.put("untried", score.untried());
    Unchanged before = score.unchanged();
    if (!before.equals(Unchanged.SOUND)) {
      fields.put(
          "unchanged",
          new Unsound(ids(before.failed()), ids(before.warned()), ids(before.undecided())));
    }
    fields.put("statuses", score.byStatus());
    fields.put("survivors", score.survivors().stream().map(ScoreJson::survivor).toList());
    fields.put(
        "rules",
        score.byRule().stream()
            .map(it -> new Killer(it.rule().id(), it.killed(), it.alone()))
            .toList());
    return Json.of(fields);
  }

  private static List<String> ids(List<Rule> rules) {
    return rules.stream().map(Rule::id).toList();
  }

  private static Survivor survivor(Mutant mutant) {
    Mutant.Place place = mutant.place();
    return new Survivor(
        place.file(),
        place.line(),
        place.function(),
        place.source(),
        mutant.change(),
        mutant.outcome().label(),
        mutant.status(),
        mutant.isSafe());
  }
}
