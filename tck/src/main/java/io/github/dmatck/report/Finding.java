package io.github.dmatck.report;

import io.github.dmatck.result.Counterexample;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.result.TraceEvent;
import io.github.dmatck.rules.Duty;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The full story of a rule that failed or could not be decided. */
public final class Finding {
  private static final String INDENT = "  ";
  private static final int ID_WIDTH = 9;
  private static final int TITLE_WIDTH = 61;

  private Finding() {}

  /**
   * Returns the rule, what went wrong, the steps, the timeline and the cure.
   *
   * @param again how to run it again; never wrapped, so that it can be copied
   */
  public static String of(RuleResult result, String again) {
    return of(result, Timeline::of) + "\n" + INDENT + "Run it again: " + Text.plain(again);
  }

  private static String of(RuleResult result, Function<List<TraceEvent>, List<String>> timeline) {
    List<String> lines = new ArrayList<>(List.of(headline(result), ""));
    lines.addAll(Text.wrap(INDENT, result.message()));
    Counterexample example = result.counterexample();
    if (example != null) {
      addCounterexample(example, timeline, lines);
    }
    lines.add("");
    result.caveats().forEach(caveat -> lines.addAll(Text.wrap(INDENT + "Assumes: ", caveat)));
    if (result.status() == Status.FAIL) {
      lines.addAll(Text.wrap(INDENT + "Usual cure: ", result.rule().cure()));
    }

    return String.join("\n", lines);
  }

  /** Returns a breached duty, what happened, and the timeline. */
  public static String of(Duty duty, String message, List<TraceEvent> trace) {
    List<String> lines = new ArrayList<>(List.of(Text.pad(duty.id(), ID_WIDTH) + duty.title(), ""));
    lines.addAll(Text.wrap(INDENT, message));
    lines.add("");
    lines.addAll(Timeline.of(trace));
    lines.add("");
    lines.addAll(Text.wrap(INDENT, duty.statement()));
    return String.join("\n", lines);
  }

  /** Returns the story with every event of the trace. */
  public static String inFull(RuleResult result) {
    return of(result, Timeline::whole);
  }

  /** Returns the id, the title and the status, in capitals if it needs attention. */
  static String headline(RuleResult result) {
    Outcome outcome = Outcome.of(result);
    String status =
        switch (outcome) {
          case FAILED, WARNING, INCONCLUSIVE -> outcome.name();
          default -> outcome.word();
        };
    return Text.pad(result.rule().id(), ID_WIDTH)
        + Text.pad(result.rule().title() + INDENT, TITLE_WIDTH)
        + status;
  }

  private static void addCounterexample(
      Counterexample example,
      Function<List<TraceEvent>, List<String>> timeline,
      List<String> lines) {
    lines.add("");
    for (int i = 0; i < example.steps().size(); i++) {
      lines.addAll(Text.wrap(INDENT + (i + 1) + ". ", example.steps().get(i)));
    }
    if (!example.schedule().isEmpty()) {
      lines.addAll(Text.wrap(INDENT + "Schedule: ", example.schedule()));
    }
    if (!example.trace().isEmpty()) {
      lines.add("");
      lines.addAll(timeline.apply(example.trace()));
    }
  }
}
