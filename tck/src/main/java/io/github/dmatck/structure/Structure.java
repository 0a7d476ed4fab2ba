package io.github.dmatck.structure;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.rules.Rule;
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
    Check check = checkFor(rule);
    int concerned = (int) code.classes.stream().filter(check::concerns).count();
    if (concerned == 0) {
      return RuleResult.untried(rule, Status.NOT_APPLICABLE, check.exemption());
    }
    List<String> breaches =
        archRule(rule, check).evaluate(code.classes).getFailureReport().getDetails().stream()
            .distinct()
            .sorted()
            .toList();
    int shown = Math.min(breaches.size(), MOST_BREACHES_SHOWN);
    String message =
        String.join("; ", breaches.subList(0, shown))
            + (shown < breaches.size() ? "; and " + (breaches.size() - shown) + " more" : "");
    Status status = breaches.isEmpty() ? Status.PASS : Status.FAIL;
    return new RuleResult(rule, status, code.classes.size(), concerned, message, List.of(), null);
  }

  private Check checkFor(Rule rule) {
    return switch (rule) {
      case ARCH_1 -> new OnlyThePort(code);
      case ARCH_2 -> new NoStoppingCleaner(code);
      case ARCH_3 -> new SealedHandles(code);
      case ARCH_4 -> new MarkedUnsafeCalls(code);
      default -> throw new IllegalArgumentException(rule.id() + " is no structure rule");
    };
  }

  private static ArchRule archRule(Rule rule, Check check) {
    return classes()
        .that(DescribedPredicate.describe("concern " + rule.id(), check::concerns))
        .should(
            new ArchCondition<JavaClass>("keep " + rule.id()) {
              @Override
              public void check(JavaClass type, ConditionEvents events) {
                check
                    .breaches(type)
                    .forEach(breach -> events.add(SimpleConditionEvent.violated(type, breach)));
              }
            });
  }
}
