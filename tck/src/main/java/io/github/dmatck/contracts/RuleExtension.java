package io.github.dmatck.contracts;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.report.Finding;
import io.github.dmatck.report.Text;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.rules.Level;
import io.github.dmatck.rules.Profile;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Hands each inherited test the check of its rule, run by the same engine as the command line. */
final class RuleExtension implements ParameterResolver {
  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getDeclaringExecutable().isAnnotationPresent(Checks.class);
  }

  @Override
  public Runnable resolveParameter(ParameterContext parameter, ExtensionContext context) {
    Rule rule = parameter.getDeclaringExecutable().getAnnotation(Checks.class).value();
    Settings settings = RunSettings.of(context);
    Subject subject = subject(context.getRequiredTestInstance(), rule.profile());
    return () ->
        conclude(
            new Certifier(subject, settings).check(rule), settings, context::publishReportEntry);
  }

  private static Subject subject(Object test, Profile profile) {
    Function<Board, ?> adapter =
        switch (profile) {
          case BUFFER -> ((BufferContract) test)::subject;
          case SLICE -> ((SliceContract) test)::subject;
          case LEASE -> ((LeaseContract) test)::subject;
          case TRANSFER -> ((TransferContract) test)::subject;
          case PROCESS -> ((ProcessContract) test)::subject;
          case STRUCTURE -> null;
        };
    return new JavaSubject(
        test.getClass().getName(),
        List.of(test.getClass()),
        adapter == null ? Map.of() : Map.of(profile, adapter));
  }

  /** Ends a test as its result demands; {@code publish} takes a report entry. */
  static void conclude(RuleResult result, Settings settings, BiConsumer<String, String> publish) {
    switch (result.status()) {
      case PASS -> result.caveats().forEach(c -> publish.accept("assumes", c));
      case KNOWN_FAILURE -> Assumptions.abort("known failure: " + Text.plain(result.knownReason()));
      case NOT_APPLICABLE, NOT_RUN -> Assumptions.abort(Text.plain(result.message()));
      case FAIL, INCONCLUSIVE -> {
        String finding = Finding.of(result, "this test, with " + RunSettings.asFlags(settings));
        if (result.status() == Status.INCONCLUSIVE || result.rule().level() == Level.MUST) {
          throw new AssertionError(finding);
        }
        publish.accept("warning", finding);
        // Surefire and Gradle do not show report entries.
        System.err.println(finding);
      }
    }
  }
}
