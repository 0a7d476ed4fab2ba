package io.github.dmatck.certify;

import static java.util.stream.Collectors.joining;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.subject.Subjects;
import java.util.Comparator;
import java.util.List;

/**
 * What some test classes found.
 *
 * @param whole false if a class that has started is missing from it
 */
record Part(Identity subject, List<Results.Entry> entries, boolean whole) {
  /** Adds parts up, in an order that does not depend on which ended first. */
  static Part sum(List<Part> parts, boolean noneMissing) {
    List<Part> sorted =
        parts.stream().sorted(Comparator.comparing(part -> part.subject().name())).toList();
    Results results = new Results();
    sorted.forEach(part -> part.entries().forEach(results::add));
    List<Identity> subjects = sorted.stream().map(Part::subject).distinct().toList();
    Identity subject =
        new Identity(
            subjects.stream().map(Identity::name).collect(joining(", ")),
            Subjects.sha256OfParts(subjects.stream().map(Identity::sha256).toList()),
            subjects.stream()
                .map(Identity::chip)
                .max(Comparator.naturalOrder())
                .orElse(Revision.RP2040),
            Identity.firstOfEachProfile(subjects.stream().map(Identity::declares).toList()));
    return new Part(
        subject, results.entries(), noneMissing && parts.stream().allMatch(Part::whole));
  }

  /** Returns the results that can show a baseline's line to be stale. */
  List<RuleResult> checked() {
    return entries.stream()
        .map(Results.Entry::result)
        .filter(result -> whole || result.rule().profile() != Profile.STRUCTURE)
        .toList();
  }

  /** Adds the rules that no class checked. A missing class has had no structure check either. */
  Results completed() {
    Results results = new Results();
    entries.forEach(results::add);
    for (Rule rule : Rule.values()) {
      boolean declared = subject.declares().containsKey(rule.profile().label());
      if (!whole && (!declared || rule.profile() == Profile.STRUCTURE)) {
        RuleResult unknown =
            RuleResult.untried(rule, Status.NOT_RUN, "a test class did not finish");
        results.add(new Results.Entry(unknown));
      } else if (!declared) {
        results.add(new Results.Entry(RuleResult.outsideProfiles(rule)));
      }
    }
    return results;
  }
}
