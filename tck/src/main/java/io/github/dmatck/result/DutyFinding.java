package io.github.dmatck.result;

import io.github.dmatck.rules.Duty;
import java.util.List;

/**
 * One defect of a whole program.
 *
 * @param isError whether it is certain; a warning is a pattern that may be meant
 * @param object the symbol that holds the memory; empty if none does
 * @param sides both accesses, then where the memory came from and where it died, as far as known
 * @param cure what usually mends it
 * @param test the test that showed it; empty if the program is run as one
 * @param timing the first that showed it
 * @param trace what led up to it
 */
public record DutyFinding(
    Duty duty,
    boolean isError,
    String message,
    String object,
    List<Side> sides,
    String cure,
    String test,
    Timing timing,
    List<TraceEvent> trace) {

  /**
   * Something that the program did, and where.
   *
   * @param what such as "The transfer was started"
   * @param stack innermost first, with inlined functions
   */
  public record Side(String what, List<Place> stack) {}
}
