package io.github.dmatck.finding;

/** Writes the catalogue as the manual's Markdown. */
final class RulePages {
  /** Everything in a page from this line on is generated. */
  static final String MARK =
      "<!-- RulePagesTest generates the rest of this page from the catalogue. -->\n";

  private static final String CATALOGUE =
      "../../../tck/src/main/resources/io/github/dmatck/finding/";

  private RulePages() {}

  /** Returns the lists that end {@code rules.md}. */
  static String index() {
    StringBuilder page = new StringBuilder(MARK);
    for (Profile profile : Profile.values()) {
      page.append("\n## Profile `" + profile.label() + "`\n\n");
      page.append(
          "[Statements, reasons, sources and cures]("
              + CATALOGUE
              + profile.label()
              + ".properties)\n\n");
      for (Rule rule : profile.rules()) {
        page.append(
            "- "
                + rule.id()
                + " "
                + escaped(rule.title())
                + (rule.level() == Level.SHOULD ? " (SHOULD)\n" : "\n"));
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

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  /** The catalogue is plain text, in which Markdown would swallow {@code Vec<u8>}. */
  private static String escaped(String text) {
    return text.replaceAll("[\\\\*<|\\[]", "\\\\$0");
  }
}
