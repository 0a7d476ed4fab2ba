package io.github.dmatck.report;

import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.rules.Profile;
import java.util.ArrayList;
import java.util.List;

/** A certificate as {@code junit.xml}, which is red exactly when the run's exit status is not 0. */
public final class JunitReport {
  private JunitReport() {}

  private enum Kind {
    PASS,
    FAILURE,
    ERROR,
    SKIPPED
  }

  private record Test(String name, Kind kind, String message, String details) {}

  /** Returns the file's text, given the command that shows each rule's finding again. */
  public static String of(Certificate certificate, Replays replays) {
    Element root = Element.of("testsuites").with("name", "dma-tck");
    List<Test> all = new ArrayList<>();
    for (Profile profile : Profile.values()) {
      List<Test> tests =
          RunSummary.results(certificate, profile).stream()
              .map(r -> test(r, certificate, replays))
              .toList();
      root.add(suite(profile.label(), tests, certificate));
      all.addAll(tests);
    }
    List<Test> problems = problemsOfTheRun(certificate);
    if (!problems.isEmpty()) {
      root.add(suite("run", problems, certificate));
      all.addAll(problems);
    }
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + counting(root, all) + "\n";
  }

  private static Test test(RuleResult result, Certificate certificate, Replays replays) {
    String name = result.rule().id() + " " + result.rule().title();
    Outcome outcome = Outcome.of(result);
    if (outcome == Outcome.PASSED) {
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

  private static Element suite(String name, List<Test> tests, Certificate certificate) {
    String suiteName = "dma-tck." + name;
    Element suite = counting(Element.of("testsuite").with("name", suiteName), tests);
    suite.add(
        Element.of("properties")
            .add(
                property("subject", certificate.subject().name()),
                property("sha256", certificate.subject().sha256()),
                property("seed", certificate.seed()),
                property("tries", certificate.tries())));
    for (Test test : tests) {
      Element element =
          Element.of("testcase").with("classname", suiteName).with("name", test.name());
      if (test.kind() != Kind.PASS) {
        Element cause = Element.of(Text.label(test.kind())).with("message", test.message());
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
        .with("skipped", count(tests, Kind.SKIPPED));
  }

  private static long count(List<Test> tests, Kind kind) {
    return tests.stream().filter(test -> test.kind() == kind).count();
  }
}
