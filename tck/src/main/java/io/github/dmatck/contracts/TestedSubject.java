package io.github.dmatck.contracts;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.subject.Subject;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The subject of one test class, and its results so far. */
final class TestedSubject {
  private final Subject subject;
  private final Certifier certifier;
  private final List<String> arguments;
  private final Map<Rule, RuleResult> results = new EnumMap<>(Rule.class);

  /** Takes the arguments that name the subject on the command line. */
  TestedSubject(Subject subject, Certifier certifier, List<String> arguments) {
    this.subject = subject;
    this.certifier = certifier;
    this.arguments = arguments;
  }

  Subject subject() {
    return subject;
  }

  Certifier certifier() {
    return certifier;
  }

  List<String> arguments() {
    return arguments;
  }

  /**
   * Returns results that include the rule's and that of any rule that blocks it. A later rule's
   * scenarios may break this one, and a test that has passed cannot be taken back: so a thorough
   * run tries the whole profile for its first test.
   */
  synchronized Map<Rule, RuleResult> resultsFor(Rule rule, boolean thorough) {
    if (!results.containsKey(rule)) {
      certifier.checkAll(
          thorough ? rule.profile().rules() : List.of(rule),
          it -> results.putIfAbsent(it.rule(), it));
    }
    return Map.copyOf(results);
  }
}
