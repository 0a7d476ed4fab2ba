package io.github.dmatck.rules;

import static java.util.stream.Collectors.joining;

import java.util.Locale;

/** Writes the catalogue as the manual's Markdown. */
final class RulePages {
  /** Everything in a page from this line on is generated. */
  static final String MARK =
      "<!-- RulePagesTest generates the rest of this page from the catalogue. -->\n";

  private static final int WIDTH = 120;

  private RulePages() {}

  /** Returns the tables that end {@code rules.md}. */
  static String index() {
    StringBuilder page = new StringBuilder(MARK);
    for (Profile profile : Profile.values()) {
      page.append("\n## Profile `" + profile.label() + "`\n\n");
      page.append(row("Id", "Rule", "Source")).append("|---|---|---|\n");
      for (Rule rule : profile.rules()) {
        String anchor = rule.id().toLowerCase(Locale.ROOT);
        page.append(
            row(
                "[" + rule.id() + "](" + path(profile) + "#" + anchor + ")",
                escaped(rule.title()) + (rule.level() == Level.SHOULD ? " (SHOULD)" : ""),
                escaped(rule.source())));
      }
    }
    page.append("\n## The caller's duties\n\n");
    page.append("These bind code that uses buffers. They are not part of a verdict.\n\n");
    page.append(row("Id", "Duty", "In full")).append("|---|---|---|\n");
    for (Duty duty : Duty.values()) {
      page.append(row(duty.id(), escaped(duty.title()), escaped(duty.statement())));
    }
    return page.toString();
  }

  static String path(Profile profile) {
    return "rules/" + profile.label() + ".md";
  }

  static String page(Profile profile) {
    return MARK
        + "\n# The `"
        + profile.label()
        + "` rules\n\nThe [index](../rules.md) explains the terms and names the sources.\n"
        + profile.rules().stream().map(RulePages::section).collect(joining());
  }

  private static String section(Rule rule) {
    return String.join(
        "\n",
        "\n## " + rule.id() + "\n",
        "**" + escaped(rule.title()) + "** (" + rule.level() + ")\n",
        wrapped(escaped(rule.statement()), "") + "\n",
        wrapped("- Reason: " + escaped(rule.reason()), "  "),
        wrapped("- Source: " + escaped(rule.source()), "  "),
        wrapped("- Usual cure: " + escaped(rule.cure()), "  ") + "\n");
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  /** The catalogue is plain text, in which Markdown would swallow {@code Vec<u8>}. */
  private static String escaped(String text) {
    return text.replaceAll("[\\\\*<|\\[]", "\\\\$0");
  }

  /** Breaks lines only before a letter, since a sign or a digit could start a list. */
  private static String wrapped(String text, String indent) {
    StringBuilder lines = new StringBuilder();
    for (String word : text.split(" (?=\\p{L})", -1)) {
      int column = lines.length() - (lines.lastIndexOf("\n") + 1);
      if (column > 0) {
        lines.append(column + 1 + word.length() > WIDTH ? "\n" + indent : " ");
      }
      lines.append(word);
    }
    return lines.toString();
  }
}
