package io.github.dmatck.mutation;

import static java.util.Comparator.comparing;

import io.github.dmatck.finding.Rule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All the mutants of one run.
 *
 * @param tool what made them
 * @param statuses each status that the tool knows, so that those which never came up show as 0
 * @param stopsAtFirstKill whether the rules after the first that killed were left untried
 * @param untried how many more mutants there would be, had the run not been interrupted
 */
public record Score(
    String tool,
    long seed,
    int tries,
    List<String> statuses,
    List<Mutant> mutants,
    boolean stopsAtFirstKill,
    Unchanged unchanged,
    int untried) {
  /**
   * The kills of one rule.
   *
   * @param alone how many of them no other rule made
   */
  public record Kills(Rule rule, int killed, int alone) {}

  /** Refuses a run without mutants, and sorts them, since tools finish them in any order. */
  public Score {
    if (mutants.isEmpty()) {
      throw new IllegalArgumentException("a score needs at least one mutant");
    }
    statuses = List.copyOf(statuses);
    mutants =
        mutants.stream()
            .sorted(
                comparing((Mutant it) -> it.place().file())
                    .thenComparingInt(it -> it.place().line())
                    .thenComparing(Mutant::change))
            .toList();
  }

  /** Makes the score of a run that tried every rule on each mutant, and none failed without. */
  public Score(String tool, long seed, int tries, List<String> statuses, List<Mutant> mutants) {
    this(tool, seed, tries, statuses, mutants, false, Unchanged.SOUND, 0);
  }

  /** Returns the number of mutants, whatever became of them. */
  public int total() {
    return mutants.size();
  }

  /** Returns the number of mutants that ended so. */
  public int count(MutantOutcome outcome) {
    return (int) mutants.stream().filter(it -> it.outcome() == outcome).count();
  }

  /** Tells whether at least that share of all mutants was killed, without rounding. */
  public boolean reaches(int percent) {
    return 100L * count(MutantOutcome.KILLED) >= (long) percent * total();
  }

  /** Returns the share killed, such as "96.4%". It is rounded down, so it never flatters. */
  public String percent() {
    long tenths = 1000L * count(MutantOutcome.KILLED) / total();
    return tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10) + "%";
  }

  /** Returns the score and its method as a sentence. */
  public String summary() {
    long own =
        mutants.stream()
            .filter(it -> it.outcome() == MutantOutcome.KILLED && it.killers().isEmpty())
            .count();
    return "The rules killed %s of %s mutants, with seed %s and %s tries for each rule."
            .formatted(count(MutantOutcome.KILLED) - own, total(), seed, tries)
        + (own == 0 ? "" : " Your own tests killed " + own + " more.")
        + (untried == 0 ? "" : " The run was interrupted, with " + untried + " more to try.");
  }

  /** Returns the mutants that were not killed by their headings, those that matter most first. */
  public Map<String, List<Mutant>> survivorsByHeading() {
    return survivors().stream()
        .sorted(comparing(Mutant::isSafe).thenComparing(Mutant::outcome))
        .collect(Collectors.groupingBy(Mutant::heading, LinkedHashMap::new, Collectors.toList()));
  }

  /** Returns what makes the score less than it seems, in a word, or nothing. */
  String reservation() {
    return unchanged.verdict().isEmpty() && untried > 0 ? "partial" : unchanged.verdict();
  }

  /** Returns the mutants that were not killed, for whatever reason. */
  public List<Mutant> survivors() {
    return mutants.stream().filter(it -> it.outcome() != MutantOutcome.KILLED).toList();
  }

  /** Returns the number of mutants with each of the tool's statuses. */
  public Map<String, Integer> byStatus() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    statuses.forEach(status -> counts.put(status, 0));
    mutants.forEach(it -> counts.merge(it.status(), 1, Integer::sum));
    return counts;
  }

  /** Returns the rules that killed any, in the catalogue's order. */
  public List<Kills> byRule() {
    return Stream.of(Rule.values()).map(this::killsOf).filter(it -> it.killed() > 0).toList();
  }

  private Kills killsOf(Rule rule) {
    List<Mutant> killed = mutants.stream().filter(it -> it.killers().contains(rule)).toList();
    int alone = (int) killed.stream().filter(it -> it.killers().size() == 1).count();
    return new Kills(rule, killed.size(), alone);
  }
}
