package io.github.dmatck.mutation;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Cores;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.firmware.Change;
import io.github.dmatck.image.Sources;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.subject.Subject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Runs the rules against changes to a HAL's instructions, on all cores. */
public final class FirmwareMutation {
  /** The seed that makes scores comparable. */
  public static final long DEFAULT_SEED = 1;

  /** As many tries as PIT's runs get. */
  public static final int DEFAULT_TRIES = 100;

  private static final List<String> STATUSES =
      List.of("KILLED", "SURVIVED", "NO_COVERAGE", "INCONCLUSIVE", "RUN_ERROR");

  private final Subject subject;
  private final Settings settings;
  private final Queue<Mutant> finished = new ConcurrentLinkedQueue<>();
  private final Footprints footprints;
  private @Nullable List<Reach> reaches;
  private volatile int planned;
  private @Nullable List<RuleResult> resultsUnchanged;

  /** A rule that may kill, whether it passes unchanged, and the instructions that it runs. */
  private record Reach(Rule rule, boolean passes, Set<Integer> addresses) {}

  public FirmwareMutation(Subject subject, long seed, int tries) {
    this.subject = subject;
    this.settings = new Settings(seed, tries, Settings.Depth.UNTOLD);
    footprints = new Footprints(subject);
  }

  /** Tells any thread how many mutants are done. */
  public int finished() {
    return finished.size();
  }

  /** Returns what is wrong before any change. Throws if that leaves no rule to kill a mutant. */
  public Unchanged unchanged() {
    return Unchanged.of(resultsUnchanged());
  }

  /** Tells whether a rule that may kill runs an instruction after start-up. */
  public boolean reaches(int address) {
    return !reachOfRules().isEmpty() && footprints.wasCalled(address);
  }

  /** Makes one mutant of each change. Their order is mixed, so that any first few are a sample. */
  public Score score(List<Change> changes) {
    List<Reach> all = reachOfRules();
    List<Change> mixed = new ArrayList<>(changes);
    Collections.shuffle(mixed, new Random(settings.seed()));
    planned = changes.size();
    Cores.map(mixed, change -> finished.add(attempt(change, all)));
    return scoreSoFar().orElseThrow();
  }

  /** Gives any thread the score of the mutants that are done, if any are. */
  public Optional<Score> scoreSoFar() {
    List<Mutant> mutants = List.copyOf(finished);
    return mutants.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Score(
                "dma-tck mutate",
                settings.seed(),
                settings.tries(),
                STATUSES,
                mutants,
                true,
                unchanged(),
                planned - mutants.size()));
  }

  private List<Reach> reachOfRules() {
    if (reaches == null) {
      reaches = Cores.map(rulesThatMayKill(), this::reachOf);
    }
    return reaches;
  }

  private List<Rule> rulesThatMayKill() {
    return resultsUnchanged().stream()
        .filter(it -> !it.failed() && it.status() != Status.NOT_APPLICABLE)
        .map(RuleResult::rule)
        .toList();
  }

  /** Takes a full run, or a mutant that only shifts timing could die of the HAL's own fault. */
  private synchronized List<RuleResult> resultsUnchanged() {
    if (resultsUnchanged == null) {
      int tries = Math.max(settings.tries(), Settings.DEFAULT_TRIES);
      resultsUnchanged =
          new Certifier(subject, new Settings(settings.seed(), tries, Settings.Depth.UNTOLD))
              .checkAll(List.of(Rule.values()), it -> {});
    }
    if (resultsUnchanged.stream().noneMatch(it -> it.status() == Status.PASS)) {
      throw new UnusableInputException(
          "no rule passes on the unchanged firmware, so none can kill a mutant. "
              + Unchanged.of(resultsUnchanged).describe());
    }
    return resultsUnchanged;
  }

  private Reach reachOf(Rule rule) {
    Set<Integer> addresses = ConcurrentHashMap.newKeySet();
    Certifier certifier = new Certifier(footprints.watch(subject, addresses), settings, footprints);
    return new Reach(rule, certifier.check(rule).status() == Status.PASS, addresses);
  }

  private Mutant attempt(Change change, List<Reach> reaches) {
    List<Rule> rules =
        reaches.stream()
            .filter(it -> !Collections.disjoint(it.addresses(), change.patches().keySet()))
            .map(Reach::rule)
            .toList();
    if (rules.isEmpty()) {
      return mutant(change, MutantOutcome.UNREACHED, "NO_COVERAGE", Set.of());
    }
    AtomicBoolean leaks = new AtomicBoolean();
    Certifier certifier =
        new Certifier(
            Altered.by(change, subject),
            settings,
            footprints.besides(change, () -> leaks.set(true)));
    String doubt = "";
    for (Rule rule : rules) {
      try {
        for (RuleResult result : certifier.checkAll(List.of(rule), it -> {})) {
          Reach before =
              reaches.stream().filter(it -> it.rule() == result.rule()).findAny().orElse(null);
          if (before != null && result.failed()) {
            return mutant(change, MutantOutcome.KILLED, "KILLED", Set.of(result.rule()));
          }
          boolean undecided = before != null && before.passes() && result.status() != Status.PASS;
          doubt = undecided && doubt.isEmpty() ? "INCONCLUSIVE" : doubt;
        }
      } catch (RuntimeException noVerdict) {
        // Spoilt code can answer with anything, and one such answer must not cost the whole score.
        doubt = "RUN_ERROR";
      }
    }
    return doubt.isEmpty()
        ? mutant(change, MutantOutcome.SURVIVED, "SURVIVED", Set.of()).leaking(leaks.get())
        : mutant(change, MutantOutcome.UNDECIDED, doubt, Set.of());
  }

  private static Mutant mutant(
      Change change, MutantOutcome outcome, String status, Set<Rule> killers) {
    String source = new Sources().line(change.path(), change.line());
    Mutant.Place place = new Mutant.Place(change.file(), change.line(), change.function(), source);
    return new Mutant(place, change.words(), outcome, status, killers);
  }
}
