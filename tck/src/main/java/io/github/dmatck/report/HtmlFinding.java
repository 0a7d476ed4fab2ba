package io.github.dmatck.report;

import io.github.dmatck.result.Counterexample;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.rules.Rule;

/** The full story of one rule in {@code report.html}. */
final class HtmlFinding {
  private HtmlFinding() {}

  static Element of(RuleResult result, String replayCommand) {
    Rule rule = result.rule();
    Element article =
        Element.of("article")
            .with("id", rule.id())
            .add(
                Element.of("h3").add(chip(result)).text(rule.id() + " " + rule.title()),
                Element.of("p", rule.statement()).styled("note"),
                Element.of("p", result.message())
                    .styled("message " + Text.label(Outcome.of(result))));
    if (result.status() == Status.KNOWN_FAILURE) {
      article.add(Element.of("p", "The baseline says: " + result.knownReason()));
    }
    result.caveats().forEach(caveat -> article.add(Element.of("p", "Assumes: " + caveat)));
    Counterexample example = result.counterexample();
    if (example != null) {
      addCounterexample(example, article);
    }
    if (result.status() != Status.INCONCLUSIVE) {
      article.add(Element.of("h4", "Usual cure"), Element.of("p", rule.cure()));
    }
    return article.add(
        Element.of("h4", "Run it again"), Element.of("pre").lines(Text.plain(replayCommand)));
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
