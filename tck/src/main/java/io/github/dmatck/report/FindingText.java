package io.github.dmatck.report;

import static java.util.stream.Collectors.joining;

import io.github.dmatck.finding.Clause;
import io.github.dmatck.finding.Counterexample;
import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The full story of a finding, as plain text. */
public final class FindingText {
  private static final String INDENT = "  ";
  private static final int ID_WIDTH = 9;
  private static final int TITLE_WIDTH = 61;

  private FindingText() {}

  /**
   * Returns for each of a rule's findings, or its new ones, what went wrong and where, the steps,
   * the timeline, the cure, and a command that is never wrapped, so that it can be copied.
   */
  public static String of(RuleResult result, Replays replays) {
    return IntStream.range(0, result.findings().size())
        .filter(index -> result.isKnown() || !result.findings().get(index).known())
        .mapToObj(index -> of(result, index, false, replays.of(result.rule(), index)))
        .collect(joining("\n\n"));
  }

  /** Returns a finding under a duty, with the command that replays it unless that is empty. */
  public static String of(Finding finding, String replay) {
    String headline = headline(finding.clause(), finding.isWarning() ? "WARNING" : "ERROR");
    List<String> lines = story(headline, finding, "", finding.occasion() != null);
    addCure(finding, lines);
    return withReplay(lines, replay);
  }

  private static String of(RuleResult result, int index, boolean everyEvent, String replay) {
    Finding finding = result.findings().get(index);
    List<String> lines =
        story(headline(result) + numbering(result, index), finding, assumes(result), everyEvent);
    if (result.status() == Status.FAIL) {
      addCure(finding, lines);
    }
    if (!replay.isEmpty()) {
      lines.add(INDENT + "In a baseline: " + finding.id());
    }
    return withReplay(lines, replay);
  }

  private static List<String> story(
      String headline, Finding finding, String assumes, boolean everyEvent) {
    List<String> lines = new ArrayList<>(List.of(headline, ""));
    lines.addAll(Text.wrap(INDENT, finding.message()));
    Crash crash = finding.crash();
    if (crash != null) {
      crash.stack().forEach(place -> lines.addAll(Text.wrap(INDENT + INDENT + "at ", place)));
    }
    for (Finding.Side side : finding.sides()) {
      lines.add(INDENT + side.what());
      ProgramText.stack(side.stack()).forEach(place -> lines.add(INDENT + INDENT + place));
    }
    Counterexample example = finding.counterexample();
    if (example != null) {
      addSteps(example, lines);
    }
    if (!finding.trace().isEmpty()) {
      lines.add("");
      lines.addAll(
          everyEvent
              ? Timeline.whole(finding.trace())
              : Timeline.of(finding.trace(), crash != null));
    }
    lines.add("");
    if (finding.occasion() != null) {
      lines.addAll(Text.wrap(INDENT + "Seen ", finding.seen().describe() + "."));
    }
    finding.caveats().forEach(caveat -> lines.addAll(Text.wrap(INDENT + assumes, caveat)));
    return lines;
  }

  private static void addCure(Finding finding, List<String> lines) {
    lines.addAll(Text.wrap(INDENT + "Usual cure: ", finding.cure()));
  }

  private static String withReplay(List<String> lines, String replay) {
    return String.join("\n", lines)
        + (replay.isEmpty() ? "" : "\n" + INDENT + "Run it again: " + Text.plain(replay));
  }

  /** Returns in short how a rule that passes would break on a less likely chip. */
  public static List<String> caveats(RuleResult result, Replays replays, String indent) {
    List<String> lines = new ArrayList<>();
    for (int index = 0; index < result.findings().size(); index++) {
      Finding finding = result.findings().get(index);
      lines.addAll(Text.wrap(indent + "Caveat: ", finding.message()));
      finding.caveats().forEach(it -> lines.addAll(Text.wrap(indent + assumes(result), it)));
      lines.add(indent + "To see it: " + Text.plain(replays.of(result.rule(), index)));
    }
    return lines;
  }

  /** Returns what introduces the guess that one of a rule's findings rests on. */
  static String assumes(RuleResult result) {
    return result.status() == Status.PASS ? "Only if, as is less likely: " : "Assumes: ";
  }

  /** Returns the story with every event of the trace. */
  public static String inFull(RuleResult result) {
    if (!result.findings().isEmpty()) {
      return of(result, 0, true, "");
    }
    List<String> lines = new ArrayList<>(List.of(headline(result), ""));
    lines.addAll(Text.wrap(INDENT, result.message()));

    return String.join("\n", lines);
  }

  /** Returns " (finding 2 of 3)", or nothing for a rule's only finding. */
  static String numbering(RuleResult result, int index) {
    int count = result.findings().size();
    return count == 1 ? "" : " (finding " + (index + 1) + " of " + count + ")";
  }

  /** Returns the id, the title and the status, in capitals if it needs attention. */
  static String headline(RuleResult result) {
    RuleOutcome outcome = RuleOutcome.of(result);
    String status =
        switch (outcome) {
          case FAILED, WARNING, INCONCLUSIVE -> outcome.name();
          default -> outcome.word();
        };
    return headline(result.rule(), status);
  }

  private static String headline(Clause clause, String status) {
    String name = Text.pad(clause.id() + " ", ID_WIDTH) + clause.title();
    return Text.pad(name + INDENT, ID_WIDTH + TITLE_WIDTH) + status;
  }

  private static void addSteps(Counterexample example, List<String> lines) {
    lines.add("");
    for (int i = 0; i < example.steps().size(); i++) {
      lines.addAll(Text.wrap(INDENT + (i + 1) + ". ", example.steps().get(i)));
    }
    if (!example.schedule().isEmpty()) {
      lines.addAll(Text.wrap(INDENT + "Schedule: ", example.schedule()));
    }
  }
}
