package io.github.dmatck.contracts;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.engine.ContractMethod;
import io.github.dmatck.engine.ExitGuard;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subjects;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Hands each inherited test the check of its rule, run by the same engine as the command line. */
final class RuleExtension implements ParameterResolver {
  /** A test class's subject, and the instance of it that JUnit made for the present test. */
  private record TestClass(TestedSubject tested, AtomicReference<Object> instance) {}

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getDeclaringExecutable().isAnnotationPresent(Checks.class);
  }

  @Override
  public Runnable resolveParameter(ParameterContext parameter, ExtensionContext context) {
    Rule rule = parameter.getDeclaringExecutable().getAnnotation(Checks.class).value();
    TestRun run = TestRun.of(context);
    Object instance = context.getRequiredTestInstance();
    TestClass test =
        context
            .getRoot()
            .getStore(ExtensionContext.Namespace.create(RuleExtension.class))
            .getOrComputeIfAbsent(
                instance.getClass(), key -> enter(run, instance), TestClass.class);
    return () -> {
      test.instance().set(instance);
      try (ExitGuard unused = ExitGuard.open()) {
        run.check(rule, test.tested(), context::publishReportEntry);
      }
    };
  }

  private static TestClass enter(TestRun run, Object first) {
    AtomicReference<Object> instance = new AtomicReference<>(first);
    Class<?> type = first.getClass();
    String lack = " has no subject to check. Implement a contract such as TransferContract.";
    ContractMethod method =
        ContractMethod.of(type)
            .orElseThrow(() -> new ExtensionConfigurationException(type.getName() + lack));
    Function<Board, ?> adapter = board -> method.adapter(requireNonNull(instance.get()), board);
    JavaSubject subject =
        new JavaSubject(type.getName(), List.of(type), Map.of(method.profile(), adapter));
    TestedSubject tested =
        run.enter(
            subject,
            () -> List.of("--classpath", Subjects.classPath(subject), "--subject", type.getName()));
    return new TestClass(tested, instance);
  }
}
