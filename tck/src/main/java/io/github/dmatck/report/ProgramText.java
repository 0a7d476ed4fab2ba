package io.github.dmatck.report;

import io.github.dmatck.result.DutyFinding;
import io.github.dmatck.result.Place;
import io.github.dmatck.result.ProgramResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A whole program's result in words, for the console and for the other reports. */
public final class ProgramText {
  private static final int DEEPEST = 8;
  private static final String LEAD = "         ";

  private ProgramText() {}

  /** Returns a line that the program printed, marked so that it cannot pass for the kit's. */
  public static String printed(String line) {
    return "  | " + Text.plain(line);
  }

  /** Returns the lines that say how a test ended. */
  public static List<String> ending(ProgramResult.Test test) {
    String name = test.name().isEmpty() ? "" : test.name() + ": ";
    List<String> lines = new ArrayList<>(Text.wrap("Ended    ", name + test.ending().message()));
    stack(test.ending().stack()).forEach(place -> lines.add(LEAD + "  " + place));
    return lines;
  }

  /** Returns the lines of one finding, with the command that replays it unless that is empty. */
  public static List<String> finding(DutyFinding finding, String replay) {
    List<String> lines = new ArrayList<>();
    lines.add(
        finding.duty().id()
            + " "
            + finding.duty().title()
            + (finding.isError() ? "  ERROR" : "  WARNING"));
    lines.addAll(Text.wrap("  ", finding.message()));
    for (DutyFinding.Side side : finding.sides()) {
      lines.add("  " + side.what());
      stack(side.stack()).forEach(place -> lines.add("    " + place));
    }
    if (!finding.trace().isEmpty()) {
      lines.addAll(Timeline.whole(finding.trace()));
    }
    lines.addAll(Text.wrap("  Seen    ", circumstances(finding)));
    lines.addAll(Text.wrap("  Cure    ", finding.cure()));
    if (!replay.isEmpty()) {
      lines.add("  Replay  " + Text.plain(replay));
    }
    return lines;
  }

  /** Returns the notes and the verdict. */
  public static List<String> conclusion(ProgramResult result) {
    List<String> lines = new ArrayList<>();
    result.notes().forEach(note -> lines.addAll(Text.wrap("Note     ", note)));
    String word = result.exitStatus() == 0 ? "pass" : verdict(result).toUpperCase(Locale.ROOT);
    lines.addAll(Text.wrap("Verdict  ", word + ": " + totals(result)));
    return lines;
  }

  static String verdict(ProgramResult result) {
    return result.exitStatus() == 0
        ? "passed"
        : result.exitStatus() == 1 ? "failed" : "inconclusive";
  }

  static String totals(ProgramResult result) {
    long failed = result.tests().stream().filter(test -> !test.ending().isGood()).count();
    return Text.count(result.errors(), "error", "errors")
        + (", " + Text.count(result.findings().size() - result.errors(), "warning", "warnings"))
        + (result.suppressed() == 0 ? "" : ", " + result.suppressed() + " suppressed")
        + (" in " + Text.count(result.transfers(), "transfer", "transfers"))
        + (" under " + Text.count(result.timings(), "timing", "timings") + ".")
        + (failed == 0
            ? ""
            : result.tests().size() == 1
                ? " The program did not succeed."
                : " %s of %s tests did not succeed.".formatted(failed, result.tests().size()));
  }

  static String circumstances(DutyFinding finding) {
    return (finding.test().isEmpty() ? "" : "in " + finding.test() + ", ")
        + "under "
        + finding.timing().describe();
  }

  /** Leaves out the standard library and the register accessors, unless nothing else is there. */
  static List<String> stack(List<Place> stack) {
    List<Place> own = stack.stream().filter(Place::own).toList();
    return (own.isEmpty() ? stack : own)
        .stream()
            .limit(DEEPEST)
            .map(
                place ->
                    Text.plain(
                        "at "
                            + Text.head(place.function(), 70)
                            + (place.line().isEmpty() ? "" : " (" + place.line() + ")")))
            .toList();
  }
}
