package io.github.dmatck.structure;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Tags;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.subject.ClassFile;
import java.util.List;

/** Judges a subject's bytecode. A result's tries are classes, and its hazards those concerned. */
public final class Structure {
  private static final int MOST_BREACHES_SHOWN = 10;

  private final Bytecode code;

  /** Reads the files, which takes a while. */
  public Structure(List<ClassFile> files) {
    code = new Bytecode(files);
  }

  public RuleResult check(Rule rule) {
    StructureCheck check = checkFor(rule);
    int concerned = (int) code.classes.stream().filter(check::concerns).count();
    if (concerned == 0) {
      return RuleResult.untried(rule, Status.NOT_APPLICABLE, check.exemption());
    }
    // Not as an ArchRule, which would drop what the adopter's archunit_ignore_patterns.txt matches.
    List<String> breaches =
        code.classes.stream()
            .filter(check::concerns)
            .flatMap(check::breaches)
            .distinct()
            .sorted()
            .toList();
    int shown = Math.min(breaches.size(), MOST_BREACHES_SHOWN);
    String message =
        String.join("; ", breaches.subList(0, shown))
            + (shown < breaches.size() ? "; and " + (breaches.size() - shown) + " more" : "");
    RuleResult.Effort effort = new RuleResult.Effort(code.classes.size(), concerned, 0);
    if (breaches.isEmpty()) {
      return RuleResult.of(rule, Status.PASS, effort, "", List.of());
    }
    String tag = Tags.join(breaches.stream().map(Tags::ofBreachInJava));
    return RuleResult.of(
        rule, Status.FAIL, effort, List.of(Finding.of(rule, message, List.of(), null).tagged(tag)));
  }

  private StructureCheck checkFor(Rule rule) {
    return switch (rule) {
      case ARCH_1 -> new OnlyThePort(code);
      case ARCH_2 -> new NoStoppingCleaner(code);
      case ARCH_3 -> new SealedHandles(code);
      case ARCH_4 -> new MarkedUnsafeCalls(code);
      default -> throw new IllegalArgumentException(rule.id() + " is no structure rule");
    };
  }
}
