package io.github.dmatck.report;

import io.github.dmatck.finding.Level;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.RuleResult;
import java.util.ArrayList;
import java.util.List;

/** The tables of rules in {@code report.html}. */
final class HtmlRules {
  private static final String HAZARDS =
      "A try is one generated scenario. A hazard is a try that reached the situation"
          + " which the rule is about.";

  private HtmlRules() {}

  static Element of(Certificate certificate) {
    Element section =
        Element.of("section")
            .add(Element.of("h2", "Rules"), Element.of("p", HAZARDS).styled("note"));
    List<String> lacking = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (Profile profile : Profile.values()) {
      List<RuleResult> results = RunSummary.results(certificate, profile);
      boolean declared = certificate.subject().declares().containsKey(profile.label());
      if (RuleOutcome.NOT_RUN.among(results).equals(results)) {
        leftOut.add(profile.label());
      } else if (declared || RunSummary.wasChecked(certificate, profile)) {
        section.add(table(profile, results));
      } else {
        lacking.add(profile.label());
      }
    }
    fold(section, "Profiles that the subject lacks", lacking);
    fold(section, "Profiles that were not run", leftOut);
    return section;
  }

  private static void fold(Element section, String what, List<String> profiles) {
    if (!profiles.isEmpty()) {
      section.add(Element.of("p", what + ": " + String.join(", ", profiles) + ".").styled("note"));
    }
  }

  private static Element table(Profile profile, List<RuleResult> results) {
    Element caption =
        Element.of("caption")
            .add(
                Element.of("strong", profile.label()),
                Element.of("span", RunSummary.totals(results)).styled("note"));
    Element head =
        Element.of("tr")
            .add(
                Element.of("th", "Rule").styled("id"),
                Element.of("th", "Contract"),
                Element.of("th", "Result").styled("result"),
                Element.of("th", "Tries").styled("number"),
                Element.of("th", "Hazards").styled("number"));
    return Element.of("table")
        .styled("rules")
        .add(
            caption,
            Element.of("thead").add(head),
            Element.of("tbody").add(results.stream().map(HtmlRules::row).toList()));
  }

  private static Element row(RuleResult result) {
    Rule rule = result.rule();
    // The structure rules read code, and run no scenario.
    boolean counted = result.effort().tries() > 0 && rule.profile() != Profile.STRUCTURE;
    return Element.of("tr")
        .add(
            Element.of("th", rule.id()).styled("id").with("scope", "row"),
            contract(result),
            Element.of("td").styled("result").add(HtmlFinding.chip(result)),
            number(counted, result.effort().tries(), "tries"),
            number(counted, result.effort().hazards(), "hazards"));
  }

  private static Element contract(RuleResult result) {
    Rule rule = result.rule();
    String title = rule.title() + (rule.level() == Level.SHOULD ? " (SHOULD)" : "");
    Element cell = Element.of("td").styled("contract");
    Rule cause = result.blockedBy();
    if (cause != null) {
      return cell.text(title + ": ")
          .add(Element.of("a", result.message()).with("href", "#" + cause.id()));
    }
    if (!result.findings().isEmpty()) {
      return cell.add(Element.of("a", title).with("href", "#" + rule.id()));
    }
    cell.add(
        Element.of("details").add(Element.of("summary", title), Element.of("p", rule.statement())));
    if (!result.message().isEmpty()) {
      cell.add(Element.of("p", result.message()).styled("note"));
    }
    if (result.effort().positions() > 0) {
      cell.add(
          Element.of(
                  "p",
                  "Swept: a completion landed on "
                      + result.effort().positions()
                      + " instruction boundaries.")
              .styled("note"));
    }

    return cell;
  }

  private static Element number(boolean counted, int number, String unit) {
    Element cell = Element.of("td").styled("number");
    return counted ? cell.with("data-unit", unit).text(Integer.toString(number)) : cell;
  }
}
