package io.github.dmatck.report;

import static java.util.stream.Collectors.joining;

import io.github.dmatck.result.Counterexample;
import io.github.dmatck.result.Crash;
import io.github.dmatck.result.Finding;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.rules.Rule;
import java.util.Optional;

/** The findings of one rule in {@code report.html}. */
final class HtmlFinding {
  private HtmlFinding() {}

  static Element of(RuleResult result, Replays replays, Optional<String> blocks) {
    Rule rule = result.rule();
    Element article =
        Element.of("article")
            .with("id", rule.id())
            .add(
                Element.of("h3").add(chip(result)).text(rule.id() + " " + rule.title()),
                Element.of("p", rule.statement()).styled("note"));
    if (result.isKnown()) {
      article.add(Element.of("p", "The baseline says: " + result.knownReason()));
    }
    blocks.ifPresent(text -> article.add(Element.of("p", text).styled("note")));
    for (int index = 0; index < result.findings().size(); index++) {
      addFinding(result, index, article);
      article.add(
          Element.of("h4", "Run it again"),
          Element.of("pre").lines(Text.plain(replays.of(rule, index))));
    }
    return article;
  }

  private static void addFinding(RuleResult result, int index, Element article) {
    Finding finding = result.findings().get(index);
    article.add(
        Element.of("p", finding.message() + FindingText.numbering(result, index))
            .styled("message " + Text.label(Outcome.of(result))));
    if (finding.known() && !result.isKnown()) {
      article.add(Element.of("p", "The baseline accepts this finding.").styled("note"));
    }
    Crash crash = finding.crash();
    if (crash != null && !crash.stack().isEmpty()) {
      article.add(
          Element.of("pre")
              .lines(
                  crash.stack().stream().map(it -> "at " + Text.brief(it)).collect(joining("\n"))));
    }
    finding
        .caveats()
        .forEach(caveat -> article.add(Element.of("p", FindingText.assumes(result) + caveat)));
    Counterexample example = finding.counterexample();
    if (example != null) {
      addCounterexample(example, article);
    }
    if (result.failed()) {
      article.add(Element.of("h4", "Usual cure"), Element.of("p", finding.cure(result.rule())));
    }
  }

  /** Returns the outcome as a word on its colour. */
  static Element chip(RuleResult result) {
    Outcome outcome = Outcome.of(result);
    return Element.of("span", outcome.word()).styled("chip " + Text.label(outcome));
  }

  private static void addCounterexample(Counterexample example, Element article) {
    if (!example.steps().isEmpty()) {
      Element steps = Element.of("ol").styled("steps");
      example.steps().forEach(step -> steps.add(Element.of("li", step)));
      article.add(Element.of("h4", "Steps"), steps);
    }
    if (!example.schedule().isEmpty()) {
      article.add(Element.of("p", "Schedule: " + example.schedule()).styled("note"));
    }
    if (!example.trace().isEmpty()) {
      article.add(Element.of("h4", "Timeline"), HtmlTimeline.of(example.trace()));
    }
    if (!example.buffers().isEmpty()) {
      article.add(Element.of("h4", "The bytes at fault"));
      example.buffers().forEach(buffer -> article.add(BufferPicture.of(buffer)));
    }
  }
}
