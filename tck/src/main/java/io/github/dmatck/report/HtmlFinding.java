package io.github.dmatck.report;

import static java.util.stream.Collectors.joining;

import io.github.dmatck.finding.Clause;
import io.github.dmatck.finding.Counterexample;
import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Place;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.result.RuleResult;
import java.util.List;
import java.util.Optional;

/** Findings in {@code report.html}. */
final class HtmlFinding {
  private HtmlFinding() {}

  static Element of(RuleResult result, Replays replays, Optional<String> blocks) {
    Rule rule = result.rule();
    Element article = article(rule, chip(result)).with("id", rule.id());
    if (result.isKnown()) {
      article.add(Element.of("p", "The baseline says: " + result.knownReason()));
    }
    blocks.ifPresent(text -> article.add(Element.of("p", text).styled("note")));
    for (int index = 0; index < result.findings().size(); index++) {
      Finding finding = result.findings().get(index);
      article.add(
          message(
              finding.message() + FindingText.numbering(result, index), RuleOutcome.of(result)));
      if (finding.known() && !result.isKnown()) {
        article.add(Element.of("p", "The baseline accepts this finding.").styled("note"));
      }
      finding
          .caveats()
          .forEach(it -> article.add(Element.of("p", FindingText.assumes(result) + it)));
      addStory(finding, result.failed(), replays.of(rule, index), article);
    }
    return article;
  }

  /** Returns a finding under a duty. */
  static Element of(Finding finding, String replay) {
    RuleOutcome outcome = finding.isWarning() ? RuleOutcome.WARNING : RuleOutcome.FAILED;
    Element article =
        article(finding.clause(), chip(finding.isWarning() ? "warning" : "error", outcome))
            .add(
                message(finding.message(), outcome),
                Element.of("p", "Seen " + finding.seen().describe() + ".").styled("note"));
    addStory(finding, true, replay, article);
    return article;
  }

  /** Returns the outcome as a word on its colour. */
  static Element chip(RuleResult result) {
    return chip(RuleOutcome.of(result).word(), RuleOutcome.of(result));
  }

  private static Element chip(String word, RuleOutcome outcome) {
    return Element.of("span", word).styled("chip " + Words.label(outcome));
  }

  static Element stack(List<Place> stack) {
    Element frames = Element.of("div").styled("stack");
    for (Place place : ProgramText.shown(stack)) {
      frames.add(Element.of("p", ProgramText.at(place)));
      if (!place.source().isEmpty()) {
        frames.add(Element.of("code", place.source()).styled("source"));
      }
    }
    return frames;
  }

  private static Element article(Clause clause, Element chip) {
    return Element.of("article")
        .add(
            Element.of("h3").add(chip).text(clause.id() + " " + clause.title()),
            Element.of("p", clause.statement()).styled("note"));
  }

  private static Element message(String text, RuleOutcome outcome) {
    return Element.of("p", text).styled("message " + Words.label(outcome));
  }

  private static void addStory(Finding finding, boolean withCure, String replay, Element article) {
    Crash crash = finding.crash();
    if (crash != null && !crash.stack().isEmpty()) {
      String stack =
          crash.stack().stream().map(it -> "at " + Text.brief(it)).collect(joining("\n"));
      article.add(Element.of("pre").lines(stack));
    }
    finding
        .sides()
        .forEach(side -> article.add(Element.of("h4", side.what()), stack(side.stack())));
    Counterexample example = finding.counterexample();
    if (example != null && !example.steps().isEmpty()) {
      Element steps = Element.of("ol").styled("steps");
      example.steps().forEach(step -> steps.add(Element.of("li", step)));
      article.add(Element.of("h4", "Steps"), steps);
    }
    if (example != null && !example.schedule().isEmpty()) {
      article.add(Element.of("p", "Schedule: " + example.schedule()).styled("note"));
    }
    if (!finding.trace().isEmpty()) {
      article.add(Element.of("h4", "Timeline"), HtmlTimeline.of(finding.trace()));
    }
    if (example != null && !example.buffers().isEmpty()) {
      article.add(Element.of("h4", "The bytes at fault"));
      example.buffers().forEach(buffer -> article.add(BufferPicture.of(buffer)));
    }
    if (withCure) {
      article.add(Element.of("h4", "Usual cure"), Element.of("p", finding.cure()));
    }
    article.add(Element.of("h4", "Run it again"), Element.of("pre").lines(Text.plain(replay)));
  }
}
