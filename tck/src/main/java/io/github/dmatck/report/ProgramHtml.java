package io.github.dmatck.report;

import io.github.dmatck.result.DutyFinding;
import io.github.dmatck.result.Place;
import io.github.dmatck.result.ProgramResult;
import java.io.IOException;
import java.util.List;

/** A whole program's result as {@code report.html}. */
public final class ProgramHtml {
  private ProgramHtml() {}

  /** Returns the file's text, given the command that replays each finding. */
  public static String of(ProgramResult result, List<String> replays) throws IOException {
    String verdict = ProgramText.verdict(result);
    Element header =
        Element.of("header")
            .styled("verdict " + verdict)
            .add(
                Element.of("p", "dma-tck run, seed " + result.seed()).styled("note"),
                Element.of("h1")
                    .add(Element.of("strong", verdict), Element.of("span", result.name())),
                Element.of("p", ProgramText.totals(result)));
    result.notes().forEach(note -> header.add(Element.of("p", note).styled("note")));
    Element endings = HtmlReport.section("How it ended");
    for (ProgramResult.Test test : result.tests()) {
      endings.add(
          Element.of(
              "p", (test.name().isEmpty() ? "" : test.name() + ": ") + test.ending().message()));
      if (!test.ending().stack().isEmpty()) {
        endings.add(stack(test.ending().stack()));
      }
    }
    Element findings = HtmlReport.section("Findings");
    for (int i = 0; i < replays.size(); i++) {
      findings.add(finding(result.findings().get(i), replays.get(i)));
    }
    return HtmlReport.page(
        verdict, result.name(), header.toString() + endings + (replays.isEmpty() ? "" : findings));
  }

  private static Element finding(DutyFinding finding, String replay) {
    String style = finding.isError() ? "failed" : "warning";
    Element article =
        Element.of("article")
            .add(
                Element.of("h3")
                    .add(
                        Element.of("span", finding.isError() ? "error" : "warning")
                            .styled("chip " + style))
                    .text(finding.duty().id() + " " + finding.duty().title()),
                Element.of("p", finding.duty().statement()).styled("note"),
                Element.of("p", finding.message()).styled("message " + style),
                Element.of("p", "Seen " + ProgramText.circumstances(finding) + ".").styled("note"));
    finding
        .sides()
        .forEach(side -> article.add(Element.of("h4", side.what()), stack(side.stack())));
    if (!finding.trace().isEmpty()) {
      article.add(Element.of("h4", "Timeline"), HtmlTimeline.of(finding.trace()));
    }
    return article.add(
        Element.of("h4", "Usual cure"),
        Element.of("p", finding.cure()),
        Element.of("h4", "Run it again"),
        Element.of("pre").lines(Text.plain(replay)));
  }

  private static Element stack(List<Place> stack) {
    return Element.of("pre").lines(String.join("\n", ProgramText.stack(stack)));
  }
}
