package io.github.dmatck.mutation;

import static io.github.dmatck.report.Html.escape;
import static java.util.stream.Collectors.joining;

/** A score as a section of {@code report.html}. */
final class ScoreHtml {
  private ScoreHtml() {}

  static String section(Score score) {
    String statuses =
        score.byStatus().entrySet().stream()
            .filter(it -> it.getValue() > 0)
            .map(it -> it.getValue() + " " + it.getKey())
            .collect(joining(", "));
    return "<section id=\"mutation\">\n<h2>Mutation score: "
        + score.percent()
        + "</h2>\n<p>"
        + escape(score.summary() + " " + score.tool() + " reports " + statuses + ".")
        + "</p>\n"
        + (score.unchanged().equals(Unchanged.SOUND)
            ? ""
            : "<p><strong>" + escape(score.unchanged().describe()) + "</strong></p>\n")
        + survivors(score)
        + rules(score)
        + "</section>\n";
  }

  private static String survivors(Score score) {
    return score.survivorsByHeading().entrySet().stream()
        .map(
            it ->
                it.getValue().stream()
                    .map(ScoreHtml::survivor)
                    .collect(joining("", "<h3>" + it.getKey() + "</h3>\n<ul>\n", "</ul>\n")))
        .collect(joining());
  }

  private static String survivor(Mutant mutant) {
    Mutant.Place place = mutant.place();
    String name = place.file().substring(place.file().lastIndexOf('/') + 1);
    return "<li><p><strong title=\""
        + escape(place.file())
        + "\">"
        + escape(name + ":" + place.line())
        + "</strong>, "
        + escape(mutant.change())
        + "<br><code>"
        + escape(place.source().isEmpty() ? place.function() : place.source())
        + "</code></p></li>\n";
  }

  private static String rules(Score score) {
    if (score.byRule().isEmpty()) {
      return "";
    }
    String head =
        """
        <h3>Kills by rule</h3>
        <p>%s</p>
        <table style="overflow-wrap:normal">
        <thead><tr><th>Rule</th><th>Killed</th>%s</tr></thead>
        <tbody>
        """
            .formatted(
                score.stopsAtFirstKill()
                    ? "A mutant counts for the first rule that killed it. No later rule was tried."
                    : "A mutant counts for each rule that killed it,"
                        + " and as \"alone\" if no other rule did.",
                score.stopsAtFirstKill() ? "" : "<th>Alone</th>");
    return score.byRule().stream()
        .map(kills -> rule(kills, !score.stopsAtFirstKill()))
        .collect(joining("", head, "</tbody>\n</table>\n"));
  }

  private static String rule(Score.Kills kills, boolean withAlone) {
    return "<tr><td><strong>"
        + kills.rule().id()
        + "</strong> "
        + escape(kills.rule().title())
        + "</td><td>"
        + kills.killed()
        + (withAlone ? "</td><td>" + kills.alone() : "")
        + "</td></tr>\n";
  }
}
