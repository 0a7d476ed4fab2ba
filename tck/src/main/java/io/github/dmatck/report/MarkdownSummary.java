package io.github.dmatck.report;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.RuleResult;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A certificate as {@code summary.md}. A subject's text is only ever set as code: backslashes would
 * not stop a forge from making links, mentions and emoji of it.
 */
public final class MarkdownSummary {
  private static final Pattern BACKTICKS = Pattern.compile("`+");

  private MarkdownSummary() {}

  /** Returns the file's text, given the command that shows each rule's finding again. */
  public static String of(Certificate certificate, Replays replays) {
    List<String> blocks = new ArrayList<>();
    blocks.add(
        "## " + VerdictBadge.of(certificate).label() + ": " + RunSummary.verdict(certificate));
    blocks.add(
        RunSummary.reason(certificate)
            + " Rules: "
            + RunSummary.totals(certificate.counted())
            + ".");
    blocks.add(
        String.join(
            "\n",
            "- Subject: " + code(certificate.subject().name()),
            "- Chip: " + certificate.subject().chip(),
            "- SHA-256: " + code(certificate.subject().sha256()),
            "- Seed "
                + certificate.seed()
                + ", "
                + Words.count(certificate.tries(), "try")
                + " a rule",
            "- Kit " + Versions.kit() + ", rules " + code(Versions.rules())));
    if (!certificate.baselineProblems().isEmpty()) {
      blocks.add("### The baseline needs mending");
      List<String> lines = new ArrayList<>();
      certificate.baselineProblems().forEach(problem -> lines.addAll(Text.wrap("", problem)));
      blocks.add(codeBlock(String.join("\n", lines)));
    }
    for (RuleResult result : RuleOutcome.findings(certificate)) {
      Rule rule = result.rule();
      RuleOutcome outcome = RuleOutcome.of(result);
      blocks.add("### " + rule.id() + " " + outcome.word() + ": " + rule.title());
      blocks.add(
          result.isKnown()
              ? "The baseline says: " + code(result.knownReason())
              : codeBlock(
                  outcome == RuleOutcome.PASSED
                      ? String.join("\n", FindingText.caveats(result, replays, ""))
                      : FindingText.of(result, replays)));
      RunSummary.blockedBy(rule, certificate).ifPresent(blocks::add);
    }
    return String.join("\n\n", blocks) + "\n";
  }

  private static String code(String text) {
    // Parsers give up on a span whose fence is very long.
    String plain = Text.brief(text).replaceAll("(?<=`{8})`", "\\\\u{60}");
    String fence = fence(plain, 1);
    return fence + " " + plain + " " + fence;
  }

  private static String codeBlock(String lines) {
    String fence = fence(lines, 3);
    return fence + "text\n" + lines + "\n" + fence;
  }

  /** Returns more backticks than the text has in a row, so that it cannot close them. */
  private static String fence(String text, int least) {
    int longest =
        BACKTICKS.matcher(text).results().mapToInt(r -> r.end() - r.start()).max().orElse(0);
    return "`".repeat(Math.max(least, longest + 1));
  }
}
