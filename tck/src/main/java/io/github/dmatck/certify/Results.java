package io.github.dmatck.certify;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The result that stands for each rule: of several, the first of the worst. Thread-safe. */
final class Results {
  private static final List<Status> WORST_FIRST =
      List.of(Status.FAIL, Status.INCONCLUSIVE, Status.NOT_RUN, Status.PASS, Status.NOT_APPLICABLE);

  private final Map<Rule, Entry> entries = new EnumMap<>(Rule.class);

  /** A result to which no baseline has been applied, and how to show each of its findings again. */
  record Entry(RuleResult result, List<Replay> replays, Duration time) {
    Entry(RuleResult result) {
      this(result, List.of(), Duration.ZERO);
    }
  }

  /** A command, and the text of the file in the cases folder that it reads, if it reads one. */
  record Replay(String command, String savedCase) {}

  /** Takes an entry, and tells whether it stands. */
  synchronized boolean add(Entry entry) {
    Entry earlier = entries.get(entry.result().rule());
    // The test of a rule that a finding blocks may have added it before its own test does.
    boolean stands = earlier == null || earlier.equals(entry) || rank(entry) < rank(earlier);
    if (stands) {
      entries.put(entry.result().rule(), entry);
    }
    return stands;
  }

  synchronized List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  List<RuleResult> list() {
    return entries().stream().map(Entry::result).toList();
  }

  synchronized String commandFor(Rule rule, int finding) {
    Entry entry = entries.get(rule);
    return entry == null ? "" : entry.replays().get(finding).command();
  }

  synchronized Duration timeOf(Rule rule) {
    Entry entry = entries.get(rule);
    return entry == null ? Duration.ZERO : entry.time();
  }

  /** A finding of its own tells more than being blocked. */
  private static int rank(Entry entry) {
    RuleResult result = entry.result();
    return 2 * WORST_FIRST.indexOf(result.status()) + (result.blockedBy() == null ? 0 : 1);
  }
}
