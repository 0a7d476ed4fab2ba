package io.github.dmatck.report;

import static java.util.stream.Collectors.joining;

import io.github.dmatck.result.ChannelUse;
import io.github.dmatck.result.ProgramResult;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** A whole program's result as {@code report.html}. */
public final class ProgramHtml {
  private static final int MOST_LINES = 200;

  private ProgramHtml() {}

  /** Returns the file's text, given the command that replays each finding. */
  public static String of(ProgramResult result, List<String> replays) throws IOException {
    String verdict = ProgramText.verdict(result);
    Element header =
        Element.of("header")
            .styled("verdict " + verdict.replace(' ', '-'))
            .add(
                Element.of("p", "dma-tck run, seed " + result.seed()).styled("note"),
                Element.of("h1")
                    .add(
                        Element.of("strong", verdict),
                        Element.of("span", result.name() + " on the " + result.chip())),
                Element.of("p", ProgramText.totals(result)));
    result.notes().forEach(note -> header.add(Element.of("p", note).styled("note")));
    Element endings = HtmlReport.section("How it ended");
    for (ProgramResult.Test test : result.tests()) {
      endings.add(
          Element.of(
              "p", (test.name().isEmpty() ? "" : test.name() + ": ") + test.ending().message()),
          Element.of("p", String.format(Locale.ROOT, "%.6f s of simulated time", test.seconds()))
              .styled("note"));
      if (!test.ending().stack().isEmpty()) {
        endings.add(HtmlFinding.stack(test.ending().stack()));
      }
      if (!test.channels().isEmpty()) {
        endings.add(channels(test.channels()));
      }
    }
    Element findings = HtmlReport.section("Findings");
    for (int i = 0; i < replays.size(); i++) {
      findings.add(HtmlFinding.of(result.findings().get(i), replays.get(i)));
    }
    return HtmlReport.page(
        verdict,
        result.name(),
        header.toString()
            + endings
            + (replays.isEmpty() ? "" : findings)
            + output(result.output()));
  }

  private static Element channels(List<ChannelUse> channels) {
    Element body = Element.of("tbody");
    channels.forEach(use -> body.add(row("td", ProgramText.cells(use))));
    return Element.of("table").add(Element.of("thead").add(row("th", ProgramText.COLUMNS)), body);
  }

  private static Element row(String tag, List<String> cells) {
    return Element.of("tr").add(cells.stream().map(cell -> Element.of(tag, cell)).toList());
  }

  private static String output(List<String> lines) {
    List<String> last = lines.subList(Math.max(0, lines.size() - MOST_LINES), lines.size());
    String title = last.size() < lines.size() ? "The last of its output" : "Its output";
    return last.isEmpty()
        ? ""
        : HtmlReport.section(title)
            .add(Element.of("pre").lines(last.stream().map(Text::plain).collect(joining("\n"))))
            .toString();
  }
}
