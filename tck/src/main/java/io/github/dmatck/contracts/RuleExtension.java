package io.github.dmatck.contracts;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.rules.Profile;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subjects;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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
      run.check(rule, test.tested(), context::publishReportEntry);
    };
  }

  private static TestClass enter(TestRun run, Object first) {
    AtomicReference<Object> instance = new AtomicReference<>(first);
    Class<?> type = first.getClass();
    JavaSubject subject = new JavaSubject(type.getName(), List.of(type), adaptersOf(instance::get));
    TestedSubject tested =
        run.enter(
            subject,
            () -> List.of("--classpath", Subjects.classPath(subject), "--subject", type.getName()));
    return new TestClass(tested, instance);
  }

  private static Map<Profile, Function<Board, ?>> adaptersOf(Supplier<Object> test) {
    Map<Profile, Function<Board, ?>> adapters = new EnumMap<>(Profile.class);
    for (Profile profile : Profile.values()) {
      if (adapterOf(test.get(), profile) != null) {
        adapters.put(profile, board -> requireNonNull(adapterOf(test.get(), profile)).apply(board));
      }
    }
    return adapters;
  }

  private static @Nullable Function<Board, ?> adapterOf(Object test, Profile profile) {
    return switch (profile) {
      case BUFFER -> test instanceof BufferContract contract ? contract::subject : null;
      case SLICE -> test instanceof SliceContract contract ? contract::subject : null;
      case LEASE -> test instanceof LeaseContract contract ? contract::subject : null;
      case TRANSFER -> test instanceof TransferContract contract ? contract::subject : null;
      case PROCESS -> test instanceof ProcessContract contract ? contract::subject : null;
      case STREAM -> test instanceof StreamContract contract ? contract::subject : null;
      case STRUCTURE -> null;
    };
  }
}
