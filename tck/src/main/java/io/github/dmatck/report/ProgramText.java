package io.github.dmatck.report;

import io.github.dmatck.finding.Place;
import io.github.dmatck.finding.Words;
import io.github.dmatck.result.ChannelUse;
import io.github.dmatck.result.Ending;
import io.github.dmatck.result.ProgramResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A whole program's result in words, for the console and for the other reports. */
public final class ProgramText {
  private static final int DEEPEST = 8;

  /** The headings of the table of channels. */
  static final List<String> COLUMNS =
      List.of("Channel", "Request", "Transfers", "Words", "State", "Started");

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
    if (!test.channels().isEmpty()) {
      Stream.concat(Stream.of(COLUMNS), test.channels().stream().map(ProgramText::cells))
          .forEach(
              row ->
                  lines.add(
                      "%-8s %-11s %9s %10s  %-12s %s".formatted(row.toArray()).stripTrailing()));
    }
    return lines;
  }

  /** Returns a channel's row of the table. */
  static List<String> cells(ChannelUse use) {
    return List.of(
        Integer.toString(use.channel()),
        use.request(),
        Long.toString(use.transfers()),
        Long.toString(use.words()),
        use.state(),
        Text.plain(origin(use.started())));
  }

  /** A driver starts every transfer at one line, so its caller in another file is named too. */
  private static String origin(List<Place> stack) {
    List<Place> own = own(stack);
    String first = own.isEmpty() ? "" : own.get(0).line();
    if (first.isEmpty()) {
      return own.isEmpty() ? "" : Text.head(own.get(0).function(), 60);
    }
    String file = first.replaceFirst("\\d+$", "");
    return Text.tail(first, 30)
        + own.stream()
            .map(Place::line)
            .filter(line -> !line.isEmpty() && !line.startsWith(file))
            .findFirst()
            .map(line -> " from " + Text.tail(line, 28))
            .orElse("");
  }

  /** Returns the notes and the verdict. */
  public static List<String> conclusion(ProgramResult result) {
    List<String> lines = new ArrayList<>();
    result.notes().forEach(note -> lines.addAll(Text.wrap("Note     ", note)));
    String verdict = verdict(result);
    String word =
        result.exitStatus() != 0
            ? verdict.toUpperCase(Locale.ROOT)
            : result.usedDma() ? "pass" : verdict;
    String off =
        result.unchecked().isEmpty() || !result.usedDma()
            ? ""
            : ", with no check of " + String.join(" or ", result.unchecked());
    lines.addAll(Text.wrap("Verdict  ", word + off + ": " + totals(result)));
    return lines;
  }

  static String verdict(ProgramResult result) {
    return switch (result.exitStatus()) {
      case 0 -> result.usedDma() ? "passed" : "no DMA ran";
      case 1 -> "failed";
      default -> "inconclusive";
    };
  }

  static String totals(ProgramResult result) {
    long failed = result.tests().stream().filter(test -> !test.ending().isGood()).count();
    return Words.count(result.errors(), "error")
        + (", " + Words.count(result.findings().size() - result.errors(), "warning"))
        + (result.suppressed() == 0 ? "" : ", " + result.suppressed() + " suppressed")
        + (" in " + Words.count(result.transfers(), "transfer"))
        + (" under " + Words.count(result.timings(), "timing") + ".")
        + (result.isStrict() && result.errors() < result.findings().size()
            ? " A warning fails it under --strict."
            : "")
        + (failed == 0
            ? ""
            : result.tests().size() == 1
                ? result.ended() == Ending.Kind.UNCHECKED
                    ? " The DMA moved nothing."
                    : " The program did not succeed."
                : " %s of %s tests did not succeed.".formatted(failed, result.tests().size()));
  }

  /** Leaves out the standard library and the register accessors, unless nothing else is there. */
  private static List<Place> own(List<Place> stack) {
    List<Place> own = stack.stream().filter(Place::own).toList();
    return own.isEmpty() ? stack : own;
  }

  static List<String> stack(List<Place> stack) {
    return shown(stack).stream().map(ProgramText::at).toList();
  }

  static List<Place> shown(List<Place> stack) {
    return own(stack).stream().limit(DEEPEST).toList();
  }

  static String at(Place place) {
    String line = place.line().isEmpty() ? "" : " (" + place.line() + ")";
    return Text.plain("at " + Text.head(place.function(), 70) + line);
  }
}
