package io.github.dmatck.program;

import static io.github.dmatck.result.ProgramResult.MOST_FINDINGS;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Timing;
import io.github.dmatck.generation.Shrinker;
import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.program.Execution.Outcome;
import io.github.dmatck.result.Ending;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.Setup;
import io.github.dmatck.stored.Suppressions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;

/** Runs a program's tests under their timings, and gathers what they show. */
public final class ProgramRunner {
  /** How many timings are run unless the program is long. */
  public static final int DEFAULT_TIMINGS = 100;

  /** About a minute, in instructions and devices' turns. A count keeps a seed's result the same. */
  static final long WORK_OF_ALL_TIMINGS = 4_000_000_000L;

  /** Bounds the number of runs that shrinking makes of a short program. */
  private static final long LEAST_WORK_OF_A_TIMING = WORK_OF_ALL_TIMINGS / 2000;

  private static final int EVENTS_OF_A_REPLAY = 2000;
  private static final int MOST_LINES = 10_000;

  private final Program program;
  private final Setup setup;
  private final Listener listener;
  private final Suppressions suppressions;
  private final Findings findings = new Findings();
  private final Findings suppressed = new Findings();
  private final Set<String> staleEntries;
  private final List<ProgramResult.Test> results = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> unchecked = new LinkedHashSet<>();
  private final List<String> output = Collections.synchronizedList(new ArrayList<>());
  private final AtomicInteger lines = new AtomicInteger();

  private long workToShrink = WORK_OF_ALL_TIMINGS / 20;
  private boolean isReplay;
  private volatile String stage = "";
  private volatile long nanos;

  /** Hears of a run as it goes. */
  public interface Listener {
    /** The program printed a line under the usual timing. It may come from another thread. */
    void printed(String line);

    /** A test has run under all its timings. */
    void ended(ProgramResult.Test test);
  }

  /** Makes a runner, which is used once. */
  public ProgramRunner(Program program, Setup setup, Suppressions suppressions, Listener listener) {
    this.suppressions = suppressions;
    staleEntries = new LinkedHashSet<>(suppressions.staleEntries(List.of()));
    this.program = program;
    this.setup = setup;
    this.listener = listener;
  }

  /** Runs each test under so many timings or, if empty, under as many as there is time for. */
  public void run(List<TestCase> tests, long seed, OptionalInt timings) {
    for (TestCase test : tests) {

      run(
          test,
          work -> timings.orElseGet(() -> affordable(work * tests.size())),
          new Timings(seed));
    }
  }

  private void run(
      TestCase test, LongToIntFunction affordable, Function<Boolean, Shrinkable<Timing>> timings) {
    String prefix = test.name().isEmpty() ? "" : test.name() + ": ";
    stage = prefix + "timing 1";
    TimedTest run = new TimedTest(program, test, setup, time -> nanos = time, notes::add);
    if (isReplay) {
      run.keepEvents(EVENTS_OF_A_REPLAY);
    }
    Outcome usual = run.first(this::show);
    usual.findings().forEach(this::add);
    Execution.End end = usual.end();
    boolean goesOn = usual.transfers() > 0 && end.kind() != Ending.Kind.UNSUPPORTED;
    note(run, usual);
    int planned = goesOn ? affordable.applyAsInt(usual.work()) : 1;
    // A program that hangs is slow to run, and the slowest bus tells whether its timing is to
    // blame.
    planned = end.kind() == Ending.Kind.HANG ? Math.min(planned, 2) : planned;
    int done = 1;
    TimingPool pool = new TimingPool(program, setup, run, usual, planned - 1);
    List<Shrinkable<Timing>> batch = List.of();
    List<TimingPool.Result> outcomes = List.of();
    while (goesOn && done < planned) {
      stage = prefix + "timing " + (done + 1) + " of " + planned;
      int place = (done - 1) % pool.width();
      if (place == 0) {
        batch =
            Stream.generate(() -> timings.apply(usual.hasTwoCores()))
                .limit(Math.min(pool.width(), planned - done))
                .toList();
        outcomes = pool.run(batch.stream().map(Shrinkable::value).toList());
      }
      done++;
      Shrinkable<Timing> timing = batch.get(place);
      Outcome other = outcomes.get(place).outcome();
      notes.addAll(outcomes.get(place).notes());
      List<Finding> found = findingsOf(outcomes.get(place).test(), usual, other, timing.value());
      found.forEach(finding -> add(mildest(finding, timing, run, usual)));
      if (other.end().kind() != usual.end().kind()) {
        boolean isExplained = hasError(other) || hasError(usual);
        boolean isUnsupported = other.end().kind() == Ending.Kind.UNSUPPORTED;
        end = isUnsupported && !isExplained && usual.isGood() ? other.end() : end;
        goesOn = !isExplained && !isUnsupported && found.equals(other.findings());
      }
    }
    if (end.kind() == Ending.Kind.TIME
        && setup.expected().isEmpty()
        && usual.channels().stream().allMatch(channel -> channel.words() == 0)) {
      String message = "The time was up before the DMA had moved a word, so nothing was checked.";
      end = new Execution.End(Ending.Kind.UNCHECKED, message, end.stack());
    }
    ProgramResult.Test result =
        new ProgramResult.Test(
            test.name(),
            end.describe(),
            done,
            usual.transfers(),
            (double) usual.nanos() / ClockTree.SECOND,
            usual.channels());
    results.add(result);
    listener.ended(result);
  }

  private int affordable(long work) {
    long timings = Math.max(2, WORK_OF_ALL_TIMINGS / (work + 1));
    if (timings < DEFAULT_TIMINGS) {
      notes.add(
          "The program is long, so it ran under fewer than "
              + DEFAULT_TIMINGS
              + " timings. Set --timings, or lower --time.");
    }
    return (int) Math.min(DEFAULT_TIMINGS, timings);
  }

  /** Runs a test under the usual timing and, if it is another, under this one. */
  public void replay(TestCase test, Timing timing) {
    isReplay = true;
    run(
        test,
        work -> timing.equals(Timing.USUAL) ? 1 : 2,
        hasTwoCores -> Shrinkable.unshrinkable(timing));
  }

  /**
   * Runs a test that was replayed once more, unseen, and first shows each of its chips to a tool.
   */
  public void rerun(TestCase test, Timing timing, Consumer<Chip> tool) {
    ProgramResult.Test usual = results.get(0);
    double seconds = usual.ending().kind() == Ending.Kind.SUCCESS ? usual.seconds() : 0;
    new TimedTest(program, test, setup, time -> {}, note -> {})
        .showTo(tool, timing, (long) (Timing.MOST_SLOWDOWN * seconds * ClockTree.SECOND));
  }

  /** Says how far it is. Any thread may ask. */
  public String progress() {
    return String.format(
        Locale.ROOT, "%s, %.2f s simulated", stage, (double) nanos / ClockTree.SECOND);
  }

  /** Returns what the runs showed, but for the findings that are suppressed. */
  public ProgramResult result(long seed) {
    List<Finding> kept = findings.all();
    notes.addAll(staleEntries);
    if (kept.size() > MOST_FINDINGS) {
      notes.add(
          "Only the first " + MOST_FINDINGS + " of " + kept.size() + " findings are reported.");
    }
    if (lines.get() > MOST_LINES) {
      notes.add("Only the first " + MOST_LINES + " lines of the program's output are shown.");
    }
    if (program.isStripped()) {
      unchecked.addAll(List.of("statics", "the heap"));
      notes.add(
          "The file is stripped, so the checks of statics and of the heap are off, a panic"
              + " goes unseen unless it faults, and places are addresses.");
    } else if (program.symbols().lacksLocalSymbols()) {
      unchecked.add("local statics");
      notes.add("The file has no local symbols, so the check of those statics is off.");
    }
    String problem = program.symbols().debug().problem();
    if (!problem.isEmpty()) {
      unchecked.add("fields and locals");
      notes.add(problem + " Some places and variables are therefore unknown. Build it again.");
    }
    if (results.isEmpty()) {
      notes.add("No test was selected, so nothing was checked.");
    }
    return new ProgramResult(
        String.valueOf(program.file().getFileName()),
        program.sha256(),
        program.chip().revision(),
        seed,
        results,
        kept.subList(0, Math.min(kept.size(), MOST_FINDINGS)),
        suppressed.all().size(),
        List.copyOf(notes),
        List.copyOf(unchecked),
        List.copyOf(output),
        false);
  }

  /** Shrinks the timing of a new finding, while the effort for that lasts. */
  private Finding mildest(
      Finding finding, Shrinkable<Timing> timing, TimedTest run, Outcome usual) {
    AtomicReference<Finding> mildest = new AtomicReference<>(finding);
    if (findings.isNews(finding) && !suppressions.covers(finding)) {
      Shrinker.shrink(
          timing,
          milder -> {
            if (workToShrink < usual.work() || milder.equals(Timing.USUAL)) {
              return false;
            }
            Outcome other = run.again(milder, usual);
            workToShrink -= Math.max(other.work(), LEAST_WORK_OF_A_TIMING);
            Optional<Finding> alike =
                findingsOf(run, usual, other, milder).stream()
                    .filter(it -> Findings.areAlike(it, finding))
                    .findFirst();
            alike.ifPresent(mildest::set);
            return alike.isPresent();
          });
    }
    return Objects.requireNonNull(mildest.get());
  }

  /** Adds USE-9 if one of two endings is good and the other is not, and no error explains that. */
  private List<Finding> findingsOf(TimedTest run, Outcome usual, Outcome other, Timing timing) {
    boolean hangs =
        usual.end().kind() == Ending.Kind.SUCCESS && other.end().kind() == Ending.Kind.TIME;
    if ((!hangs && usual.isGood() == other.isGood())
        || other.end().kind() == Ending.Kind.UNSUPPORTED
        || hasError(usual)
        || hasError(other)) {
      return other.findings();
    }
    Execution.End bad = usual.isGood() ? other.end() : usual.end();
    String message =
        "Under %s, the program %s. Under %s, it does not.%s"
            .formatted(
                (usual.isGood() ? timing : Timing.USUAL).describe(),
                bad.kind() == Ending.Kind.FAILURE ? "fails" : "hangs",
                (usual.isGood() ? Timing.USUAL : timing).describe(),
                bad.kind() == Ending.Kind.FAILURE ? " " + bad.message() : "");
    String cure =
        run.sanitizer().hasReadMovingAddress()
            ? "Take the progress from TRANS_COUNT. While words are in flight, the address of a"
                + " ring or of a fixed side reads too low (erratum RP2040-E12)."
            : "Wait for the DMA's own signal, and not for a time or for other work to be over.";
    List<Finding> all = new ArrayList<>(other.findings());
    all.add(
        Finding.of(
            Duty.USE_9,
            message,
            cure,
            List.of(new Finding.Side("It ended", bad.stack().get())),
            new Finding.Occasion(run.test.name(), timing)));
    return all;
  }

  private void note(TimedTest run, Outcome usual) {
    if (usual.transfers() > 0 && run.sanitizer().hasHiddenHeap()) {
      unchecked.add("the heap");
      notes.add(
          "The heap's check is off, at least in part: the allocator is inlined, never frees, or is"
              + " not a known one, or the size of a block could not be seen.");
    }
    if (run.hasCalledNobody()
        && usual.channels().stream().anyMatch(it -> it.request().startsWith("I2C"))) {
      unchecked.add("transfers with an absent I2C device");
    }
    if (run.sanitizer().lacksVariables() && !program.isStripped()) {
      unchecked.add("fields and locals");
      notes.add(
          "An overrun within a struct or a frame needs the debug information of variables. Build"
              + " with -g, or with debug = true in Cargo's profile.");
    }
    if (run.sanitizer().hasUsedSpareRam()) {
      unchecked.add("races outside SRAM");
      notes.add("Races are not checked in the XIP cache or in USB's RAM, which the DMA has used.");
    }
    if (!usual.isGood()) {
      usual.guesses().stream()
          .sorted()
          .forEach(
              guess ->
                  notes.add("The ending may rest on a guess of the model: " + guess.statement()));
    }
  }

  private void show(String line) {
    if (lines.get() <= MOST_LINES && lines.incrementAndGet() <= MOST_LINES) {
      listener.printed(line);
      output.add(line);
    }
  }

  /** Sorts before merging, so that a finding which is meant hides no other of its transfer. */
  private void add(Finding finding) {
    if (suppressions.covers(finding)) {
      suppressed.add(finding);
      staleEntries.retainAll(suppressions.staleEntries(List.of(finding)));
    } else {
      findings.add(finding);
    }
  }

  private boolean hasError(Outcome outcome) {
    return outcome.findings().stream().anyMatch(it -> !it.isWarning() && !suppressions.covers(it));
  }
}
