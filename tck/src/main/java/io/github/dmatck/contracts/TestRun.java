package io.github.dmatck.contracts;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.certify.Forks;
import io.github.dmatck.certify.Run;
import io.github.dmatck.certify.RunFiles;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.output.OutputFile;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.report.ConsoleReport;
import io.github.dmatck.report.Replays;
import io.github.dmatck.report.Text;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.stored.Baseline;
import io.github.dmatck.subject.Subject;
import io.github.dmatck.subject.Subjects;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;

/** All the contract tests of one JUnit run, which make one certificate when the run ends. */
@SuppressWarnings("deprecation") // Before JUnit 5.13, a store closes only its own kind of resource.
final class TestRun implements AutoCloseable, ExtensionContext.Store.CloseableResource {
  private final Settings settings;
  private final @Nullable OutputFolder folder;
  private final boolean writesFiles;
  private final boolean strict;
  private final Forks forks;
  private final Run run;
  private final Baseline baseline;
  private final List<TestedSubject> subjects = new CopyOnWriteArrayList<>();
  private final AtomicInteger startedClasses = new AtomicInteger();
  private final Set<String> reportedProblems = ConcurrentHashMap.newKeySet();

  /** What the tests have to say of the findings that block them, until their own tests say it. */
  private final Map<Cause, Optional<AssertionError>> causes = new ConcurrentHashMap<>();

  private final AtomicBoolean closed = new AtomicBoolean();

  private record Cause(TestedSubject tested, Rule rule) {}

  private TestRun(RunParameters parameters) {
    Path out = parameters.out();
    writesFiles = out != null;
    forks = out == null ? Forks.NONE : Forks.join(out);
    folder = out == null ? null : new OutputFolder(out, RunParameters.OUT, System.err::println);
    if (folder != null) {
      // Ahead of the other parameters, so that no earlier badge outlives a wrong one.
      RunFiles.clear(folder);
    }
    strict = parameters.strict();

    JunitVersion.require(ExtensionContext.class.getPackage().getImplementationVersion());
    baseline = parameters.baseline();
    // Under PIT, only whether a test fails counts. With a baseline, that depends on the cause.
    Settings.Depth unread = baseline == Baseline.NONE ? Settings.Depth.HASTY : Settings.Depth.QUICK;
    settings =
        new Settings(
            parameters.seed(forks),
            parameters.tries(),
            writesFiles || !strict ? Settings.Depth.THOROUGH : unread);
    run = new Run(settings, folder);
  }

  /** Returns the same for each test of a run, so that one seed repeats all of it. */
  static TestRun of(ExtensionContext context) {
    return context
        .getRoot()
        .getStore(ExtensionContext.Namespace.create(TestRun.class))
        .getOrComputeIfAbsent(
            TestRun.class,
            key -> configured(() -> new TestRun(new RunParameters(context))),
            TestRun.class);
  }

  /** Reads input. JUnit prints what is thrown as it is, causes and all, so that is made plain. */
  static <T> T configured(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (UnusableInputException | ExtensionConfigurationException | InvalidPathException e) {
      // JUnit would wrap any other type, and bury the message behind a method's signature.
      throw new ParameterResolutionException(Text.brief(String.valueOf(e.getMessage())));
    }
  }

  /** Notes that a test class has started, and is yet to {@link #enter}. */
  void expectSubject() {
    startedClasses.incrementAndGet();
  }

  /** Adds a test class's subject to the certificate. */
  TestedSubject enter(Subject subject, Supplier<List<String>> arguments) {
    TestedSubject tested =
        new TestedSubject(
            subject,
            new Certifier(subject, settings).knowing(baseline::lists),
            writesFiles ? arguments.get() : List.of());
    subjects.add(tested);
    return tested;
  }

  /** Checks a rule, and ends the test as the result demands; {@code publish} takes an entry. */
  void check(Rule rule, TestedSubject tested, BiConsumer<String, String> publish) {
    Map<Rule, RuleResult> results = tested.resultsFor(rule, settings.thorough());
    RuleResult result = requireNonNull(results.get(rule));
    Replays replays =
        run.add(
            result,
            tested.certifier().timeOf(rule),
            tested.subject().chip().revision(),
            tested.arguments());
    causes.put(new Cause(tested, rule), Optional.empty());
    // Each class runs the structure rules on its own part, so only all together make them stale.
    List<String> stale =
        rule.profile() == Profile.STRUCTURE || !showsAll(result)
            ? List.of()
            : baseline.problemsWith(result);
    RuleResult accepted = baseline.apply(result);
    // A new finding matters more, and the end of the run tells of the lines.
    if (!stale.isEmpty() && accepted.status() != Status.FAIL) {
      reportedProblems.addAll(stale);
      throw new AssertionError(Text.brief(String.join(" ", stale)));
    }
    Rule blocker = result.blockedBy();
    boolean covered = false;
    if (blocker != null) {
      RuleResult cause = requireNonNull(results.get(blocker));
      RuleResult judged = baseline.apply(cause);
      covered = judged.coversBlockedRules() && (settings.thorough() || judged.isKnown());
      causes.computeIfAbsent(
          new Cause(tested, blocker),
          key -> {
            Replays ofCause =
                run.add(
                    cause,
                    tested.certifier().timeOf(blocker),
                    tested.subject().chip().revision(),
                    tested.arguments());
            return judged.status() == Status.FAIL
                ? Optional.of(outcomes().failure(judged, ofCause))
                : Optional.empty();
          });
    }
    outcomes().conclude(accepted, replays, covered, publish);
  }

  /** A run that is not thorough stops at a rule's first finding. */
  private boolean showsAll(RuleResult result) {
    return settings.thorough() || !result.failed();
  }

  private TestOutcomes outcomes() {
    return new TestOutcomes(RunParameters.asFlags(settings), writesFiles, strict);
  }

  /** Writes the files, and fails the run for what no test has failed for. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    boolean whole = subjects.size() >= startedClasses.get();
    run.finishTests(subjects.isEmpty() || !writesFiles ? null : identity(), whole, baseline, forks)
        .ifPresent(this::announce);
    // A finding's own test was not selected, and the tests that it blocks were only skipped.
    for (Optional<AssertionError> untold : causes.values()) {
      if (untold.isPresent() && settings.thorough()) {
        throw untold.get();
      }
    }
    // A class that is elsewhere may yet break a structure rule that passes here.
    boolean hasAllClasses = whole && !forks.areSeveral();
    List<RuleResult> decided =
        run.results().stream()
            .filter(this::showsAll)
            .filter(it -> hasAllClasses || it.rule().profile() != Profile.STRUCTURE)
            .toList();
    List<String> unreported =
        baseline.problemsWith(decided).stream()
            .filter(it -> !reportedProblems.contains(it))
            .toList();
    if (!unreported.isEmpty()) {
      throw new AssertionError(Text.brief(String.join(" ", unreported)));
    }
    // Without files, as under PIT, each test is a run of its own.
    if (writesFiles
        && !run.results().isEmpty()
        && run.results().stream().allMatch(it -> it.status() == Status.NOT_APPLICABLE)) {
      throw new AssertionError("dma-tck checked nothing: no rule that was selected applies");
    }
  }

  private void announce(Certificate certificate) {
    String report =
        requireNonNull(folder).pathOf(OutputFile.REPORT_HTML).toAbsolutePath().toString();
    System.out.println("dma-tck: " + ConsoleReport.verdictOn(certificate));
    System.out.println("dma-tck: the report is " + Text.plain(report));
  }

  private Identity identity() {
    List<TestedSubject> inOrder =
        subjects.stream()
            .sorted(Comparator.comparing(tested -> tested.subject().profiles().iterator().next()))
            .toList();
    Map<String, Map<String, Object>> declares =
        Identity.firstOfEachProfile(
            inOrder.stream().map(tested -> tested.certifier().declarations()).toList());
    List<Subject> all = inOrder.stream().map(TestedSubject::subject).toList();
    return new Identity(
        Subjects.name(all),
        Subjects.sha256(all),
        all.stream()
            .map(it -> it.chip().revision())
            .max(Comparator.naturalOrder())
            .orElse(Revision.RP2040),
        declares);
  }
}
