package io.github.dmatck.cli;

import static java.util.stream.Collectors.joining;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.input.UnusableInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Option;

/** The options that choose rules. */
final class RuleOptions {
  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description = "Check only the rules of this profile, and any others named. Repeatable.")
  List<String> profiles = new ArrayList<>();

  @Option(
      names = "--rule",
      paramLabel = "ID",
      description = "Check only this rule, such as XFER-7, and any others named. Repeatable.")
  List<String> ids = new ArrayList<>();

  /** Returns the rules that were named, or else all, in the catalogue's order. */
  List<Rule> selected() {
    Set<Rule> rules = EnumSet.noneOf(Rule.class);
    for (String label : profiles) {
      rules.addAll(Profile.byLabel(label).orElseThrow(() -> unknown("profile", label)).rules());
    }
    for (String id : ids) {
      rules.add(Rule.byId(id).orElseThrow(() -> unknown("rule", id)));
    }
    return rules.isEmpty() ? List.of(Rule.values()) : List.copyOf(rules);
  }

  static UnusableInputException unknown(String kind, String name) {
    String catalogue =
        Arrays.stream(Profile.values()).map(RuleOptions::summary).collect(joining(", "));
    return new UnusableInputException(
        "there is no " + kind + " '" + name + "'. The catalogue has " + catalogue + ".");
  }

  private static String summary(Profile profile) {
    List<Rule> rules = profile.rules();
    return String.format(
        "%s (%s to %s)", profile.label(), rules.get(0).id(), rules.get(rules.size() - 1).id());
  }
}
