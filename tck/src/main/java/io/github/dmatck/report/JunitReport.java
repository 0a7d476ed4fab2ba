package io.github.dmatck.report;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Ending;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.RuleResult;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A result as {@code junit.xml}, which is red exactly when the run's exit status is not 0. */
public final class JunitReport {
  private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  private static final String END = "</testsuites>";
  private static final Pattern AROUND_SUITES = Pattern.compile("<(\\?xml|/?testsuites)[^>]*>\n?");

  private JunitReport() {}

  private enum Kind {
    PASS,
    FAILURE,
    ERROR,
    SKIPPED
  }

  private record Test(String name, Kind kind, String message, String details, long millis) {
    Test(String name, Kind kind, String message, String details) {
      this(name, kind, message, details, 0);
    }

    Test taking(long time) {
      return new Test(name, kind, message, details, time);
    }
  }

  /** Returns the file's text, given the command that shows each rule's finding again. */
  public static String of(
      Certificate certificate, Replays replays, Function<Rule, Duration> times) {
    Element root = Element.of("testsuites").with("name", "dma-tck");
    List<Element> properties =
        List.of(
            property("subject", certificate.subject().name()),
            property("sha256", certificate.subject().sha256()),
            property("chip", certificate.subject().chip().id()),
            property("seed", certificate.seed()),
            property("tries", certificate.tries()));
    List<Test> all = new ArrayList<>();
    for (Profile profile : Profile.values()) {
      List<Test> tests =
          RunSummary.results(certificate, profile).stream()
              .map(r -> test(r, certificate, replays).taking(times.apply(r.rule()).toMillis()))
              .toList();
      root.add(suite(profile.label(), tests, properties));
      all.addAll(tests);
    }
    List<Test> problems = problemsOfTheRun(certificate);
    if (!problems.isEmpty()) {
      root.add(suite("run", problems, properties));
      all.addAll(problems);
    }
    return file(root, all);
  }

  /**
   * Returns the file's text for a whole program, given the command that replays each finding.
   *
   * @param program goes into the class name, because GitLab drops a test whose names another has
   */
  public static String of(String program, ProgramResult result, List<String> replays) {
    List<Test> tests = new ArrayList<>();
    for (ProgramResult.Test test : result.tests()) {
      Ending ending = test.ending();
      Kind kind =
          ending.isGood() ? Kind.PASS : ending.kind().exitStatus() == 1 ? Kind.FAILURE : Kind.ERROR;
      String name = test.name().isEmpty() ? result.name() : test.name();
      tests.add(
          new Test(name, kind, ending.message(), String.join("\n", ProgramText.ending(test)))
              .taking(Math.round(1000 * test.seconds())));
    }
    for (int i = 0; i < replays.size(); i++) {
      Finding finding = result.findings().get(i);
      tests.add(
          new Test(
              "%s %s (%s)".formatted(finding.clause().id(), finding.clause().title(), i + 1),
              result.failsBy(finding) ? Kind.FAILURE : Kind.SKIPPED,
              (!finding.isWarning() ? "" : "warning: ") + finding.message(),
              FindingText.of(finding, replays.get(i))));
    }
    List<Element> properties =
        List.of(
            property("subject", result.name()),
            property("sha256", result.sha256()),
            property("chip", result.chip().id()),
            property("seed", result.seed()),
            property("timings", result.timings()));
    return file(program, tests, properties);
  }

  /** Returns the file's text for a program whose run has not ended. */
  public static String withoutVerdict(String program) {
    String message = "The kit came to no verdict. Its standard error says why.";
    return file(program, List.of(new Test(program, Kind.ERROR, message, "")), List.of());
  }

  /** Returns one file with the suites of all these, which this class has made. */
  public static String joined(List<String> files) {
    Element root = Element.of("testsuites").with("name", "dma-tck");
    for (String total : List.of("tests", "failures", "errors", "time")) {
      root.with(
          total,
          files.stream().map(file -> total(file, total)).reduce(BigDecimal.ZERO, BigDecimal::add));
    }
    String suites =
        files.stream()
            .map(file -> AROUND_SUITES.matcher(file).replaceAll(""))
            .collect(Collectors.joining());
    return DECLARATION + root.toString().replace(END, suites + END) + "\n";
  }

  /** Ranks a file that this class has made: 2 with a failure, 1 with an error, and else 0. */
  public static int severity(String file) {
    return total(file, "failures").signum() > 0 ? 2 : total(file, "errors").signum();
  }

  private static BigDecimal total(String file, String name) {
    Matcher first = Pattern.compile(" " + name + "=\"(\\d+(\\.\\d+)?)\"").matcher(file);
    return first.find() ? new BigDecimal(first.group(1)) : BigDecimal.ZERO;
  }

  private static String file(String program, List<Test> tests, List<Element> properties) {
    Element suite = suite("run." + program, tests, properties);
    return file(Element.of("testsuites").with("name", "dma-tck").add(suite), tests);
  }

  private static String file(Element root, List<Test> all) {
    return DECLARATION + counting(root, all) + "\n";
  }

  private static Test test(RuleResult result, Certificate certificate, Replays replays) {
    String name = result.rule().id() + " " + result.rule().title();
    RuleOutcome outcome = RuleOutcome.of(result);
    if (outcome == RuleOutcome.PASSED) {
      return new Test(name, Kind.PASS, "", "");
    }
    String story = FindingText.of(result, replays);
    return switch (outcome) {
      case FAILED -> new Test(name, Kind.FAILURE, result.message(), story);
      case INCONCLUSIVE -> new Test(name, Kind.ERROR, "inconclusive: " + result.message(), story);
      case BLOCKED ->
          new Test(
              name,
              certificate.isCovered(result) ? Kind.SKIPPED : Kind.ERROR,
              result.message(),
              "");
      case KNOWN_FAILURE ->
          new Test(name, Kind.SKIPPED, "known failure: " + result.knownReason(), story);
      case ACCEPTED ->
          new Test(name, Kind.SKIPPED, "known to be undecided: " + result.knownReason(), story);
      default -> new Test(name, Kind.SKIPPED, outcome.word() + ": " + result.message(), story);
    };
  }

  private static List<Test> problemsOfTheRun(Certificate certificate) {
    List<Test> problems = new ArrayList<>();
    if (!certificate.baselineProblems().isEmpty()) {
      List<String> lines = certificate.baselineProblems().stream().map(Text::brief).toList();
      problems.add(
          new Test(
              "The baseline is up to date", Kind.FAILURE, lines.get(0), String.join("\n", lines)));
    }
    if (certificate.checkedNothing()) {
      problems.add(new Test("A rule is decided", Kind.ERROR, RunSummary.reason(certificate), ""));
    }
    return problems;
  }

  private static Element suite(String name, List<Test> tests, List<Element> properties) {
    String suiteName = "dma-tck." + name;
    Element suite = counting(Element.of("testsuite").with("name", suiteName), tests);
    suite.with("skipped", count(tests, Kind.SKIPPED)).add(Element.of("properties").add(properties));
    for (Test test : tests) {
      Element element =
          Element.of("testcase")
              .with("classname", suiteName)
              .with("name", test.name())
              .with("time", seconds(test.millis()));
      if (test.kind() != Kind.PASS) {
        Element cause = Element.of(Words.label(test.kind())).with("message", test.message());
        element.add(cause.lines(test.details()));
      }
      suite.add(element);
    }
    return suite;
  }

  private static Element property(String name, Object value) {
    return Element.of("property").with("name", name).with("value", value);
  }

  private static Element counting(Element element, List<Test> tests) {
    return element
        .with("tests", tests.size())
        .with("failures", count(tests, Kind.FAILURE))
        .with("errors", count(tests, Kind.ERROR))
        .with("time", seconds(tests.stream().mapToLong(Test::millis).sum()));
  }

  private static BigDecimal seconds(long millis) {
    return BigDecimal.valueOf(millis, 3);
  }

  private static long count(List<Test> tests, Kind kind) {
    return tests.stream().filter(test -> test.kind() == kind).count();
  }
}
