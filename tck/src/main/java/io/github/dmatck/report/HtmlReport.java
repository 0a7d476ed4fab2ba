package io.github.dmatck.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.RuleResult;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;

/** A certificate as {@code report.html}: one file, with no script and no requests. */
public final class HtmlReport {
  /** The heading shortens a long list of classes. The whole name follows below it. */
  private static final int MAX_NAME = 64;

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" \
      content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
      <link rel="icon" href="data:,">
      %s
      <style>
      %s</style>
      </head>
      <body>
      <main>
      %s
      <!-- mutation -->
      <!-- /mutation -->
      </main>
      <footer>Made by dma-tck on its model of the chip, not on silicon. A pass says that the \
      generated scenarios did not break the rule. It is not a proof.</footer>
      </body>
      </html>
      """;

  private HtmlReport() {}

  /** Returns the file's text, given the command that shows each rule's finding again. */
  public static String of(Certificate certificate, Replays replays) throws IOException {
    List<RuleResult> findings = RuleOutcome.findings(certificate);
    StringBuilder main = new StringBuilder();
    main.append(verdict(certificate, findings));
    main.append(
        Element.of("div").styled("columns").add(identity(certificate), declaration(certificate)));
    main.append(HtmlRules.of(certificate));
    if (!findings.isEmpty()) {
      Element section = section("Findings");
      findings.forEach(
          r ->
              section.add(HtmlFinding.of(r, replays, RunSummary.blockedBy(r.rule(), certificate))));
      main.append(section);
    }
    return page(Words.label(certificate.verdict()), certificate.subject().name(), main.toString());
  }

  static String page(String verdict, String name, String main) throws IOException {
    String title = verdict + ": " + Text.head(name, MAX_NAME);
    return PAGE.formatted(Element.of("title", title + " - dma-tck"), styles(), main);
  }

  private static Element verdict(Certificate certificate, List<RuleResult> findings) {
    String verdict = Words.label(certificate.verdict());
    Element header =
        Element.of("header")
            .styled("verdict " + verdict)
            .add(
                Element.of("p", VerdictBadge.of(certificate).label()).styled("note"),
                Element.of("h1")
                    .add(
                        Element.of("strong", RunSummary.verdict(certificate)),
                        Element.of("span", Text.head(certificate.subject().name(), MAX_NAME))),
                Element.of(
                    "p",
                    RunSummary.reason(certificate)
                        + " Rules: "
                        + RunSummary.totals(certificate.counted())
                        + "."));
    if (!findings.isEmpty()) {
      header.add(
          Element.of("ul").styled("index").add(findings.stream().map(HtmlReport::link).toList()));
    }
    if (!certificate.baselineProblems().isEmpty()) {
      Element problems = Element.of("ul");
      certificate.baselineProblems().forEach(problem -> problems.add(Element.of("li", problem)));
      header.add(
          Element.of("div")
              .styled("baseline")
              .add(Element.of("strong", "The run fails until the baseline is mended"), problems));
    }
    return header;
  }

  private static Element link(RuleResult result) {
    Rule rule = result.rule();
    return Element.of("li")
        .add(
            HtmlFinding.chip(result),
            Element.of("a", rule.id() + " " + rule.title()).with("href", "#" + rule.id()));
  }

  private static Element identity(Certificate certificate) {
    Element facts = Element.of("dl");
    fact(facts, "Subject", Element.of("span", certificate.subject().name()));
    fact(facts, "Chip", Element.of("span", certificate.subject().chip().name()));
    fact(facts, "SHA-256", Element.of("code", certificate.subject().sha256()));
    fact(
        facts,
        "Versions",
        Element.of("span", "kit " + Versions.kit() + ", rules " + Versions.rules()));
    fact(facts, "Seed", Element.of("code", Long.toString(certificate.seed())));
    fact(facts, "Tries", Element.of("span", certificate.tries() + " for each rule"));
    return section("What was certified").add(facts);
  }

  private static Element declaration(Certificate certificate) {
    Map<String, Map<String, Object>> declares = certificate.subject().declares();
    Element profiles = Element.of("dl");
    declares.forEach((profile, choices) -> fact(profiles, profile, choices(choices)));
    return section("What it declares")
        .add(declares.isEmpty() ? Element.of("p", "Nothing.") : profiles);
  }

  private static Element choices(Map<String, Object> choices) {
    Element list = Element.of("ul").styled("choices");
    choices.forEach(
        (name, value) ->
            list.add(
                Element.of("li")
                    .add(Element.of("span", name + ":").styled("note"))
                    .text(words(value))));
    return choices.isEmpty() ? Element.of("span", "no choices to make").styled("note") : list;
  }

  private static String words(Object choice) {
    if (choice instanceof List<?> list) {
      return list.isEmpty()
          ? "none"
          : String.join(", ", list.stream().map(String::valueOf).toList());
    }
    if (choice instanceof Boolean flag) {
      return flag ? "yes" : "no";
    }
    return choice.toString();
  }

  private static void fact(Element list, String name, Element value) {
    list.add(Element.of("dt", name), Element.of("dd").add(value));
  }

  static Element section(String heading) {
    return Element.of("section").add(Element.of("h2", heading));
  }

  private static String styles() throws IOException {
    try (InputStream in = HtmlReport.class.getResourceAsStream("report.css")) {
      return new String(requireNonNull(in, "report.css").readAllBytes(), UTF_8);
    }
  }
}
