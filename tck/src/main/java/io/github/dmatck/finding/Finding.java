package io.github.dmatck.finding;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One defect, of a subject under a rule or of a program under a duty.
 *
 * @param cure what usually mends it
 * @param tag what a stored file knows it by: among its rule's findings, or the static that it is in
 * @param variable what the source calls the memory that it is about, or empty
 * @param caveats the model's guesses that it rests on
 * @param sides both accesses, then where the memory came from and where it died, as far as known
 * @param trace what led up to it
 * @param counterexample the scenario that shows it, if it took one
 * @param occasion the run that shows it, if it is a whole program's
 */
public record Finding(
    Clause clause,
    String message,
    String cure,
    String tag,
    String variable,
    Standing standing,
    List<String> caveats,
    List<Side> sides,
    List<TraceEvent> trace,
    @Nullable Crash crash,
    @Nullable Counterexample counterexample,
    @Nullable Occasion occasion) {

  /** How it counts. */
  public enum Standing {
    IN_FULL,
    /** It is a pattern that a careful author may mean. */
    WARNING,
    /** The baseline accepts it. */
    KNOWN
  }

  /**
   * Something that the program did, and where.
   *
   * @param what such as "The transfer was started"
   * @param stack innermost first, with inlined functions
   */
  public record Side(String what, List<Place> stack) {}

  /**
   * A timing, and the test that was run under it. Its name is empty if the program is run as one.
   */
  public record Occasion(String test, Timing timing) {
    /** Says it in a few words. */
    public String describe() {
      return (test.isEmpty() ? "" : "in " + test + ", ") + "under " + timing.describe();
    }
  }

  /** Returns a finding under a rule's main check. */
  public static Finding of(Rule rule, String message, List<String> caveats, @Nullable Crash crash) {
    String cure = crash == null ? rule.cureFor(message) : crash.cause().cure();
    return new Finding(
        rule,
        message,
        cure,
        Tags.MAIN,
        "",
        Standing.IN_FULL,
        caveats,
        List.of(),
        List.of(),
        crash,
        null,
        null);
  }

  /** Returns an error under a duty. */
  public static Finding of(
      Duty duty, String message, String cure, List<Side> sides, @Nullable Occasion occasion) {
    return new Finding(
        duty,
        message,
        cure,
        "",
        "",
        Standing.IN_FULL,
        List.of(),
        sides,
        List.of(),
        null,
        null,
        occasion);
  }

  /** Returns what a line of a baseline starts with to accept it, such as {@code XFER-13/chain}. */
  public String id() {
    return clause.id() + "/" + tag;
  }

  public boolean known() {
    return standing == Standing.KNOWN;
  }

  public boolean isWarning() {
    return standing == Standing.WARNING;
  }

  /** Returns the occasion of a whole program's finding. */
  public Occasion seen() {
    return Objects.requireNonNull(occasion);
  }

  public Finding tagged(String other) {
    return with(message, other, standing);
  }

  public Finding about(String name) {
    return new Finding(
        clause,
        message,
        cure,
        tag,
        name,
        standing,
        caveats,
        sides,
        trace,
        crash,
        counterexample,
        occasion);
  }

  public Finding counting(Standing other) {
    return with(message, tag, other);
  }

  public Finding saying(String other) {
    return with(other, tag, standing);
  }

  public Finding shownBy(List<TraceEvent> events, @Nullable Counterexample example) {
    return new Finding(
        clause, message, cure, tag, variable, standing, caveats, sides, events, crash, example,
        occasion);
  }

  private Finding with(String text, String name, Standing counts) {
    return new Finding(
        clause,
        text,
        cure,
        name,
        variable,
        counts,
        caveats,
        sides,
        trace,
        crash,
        counterexample,
        occasion);
  }
}
