package io.github.dmatck.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Saboteur.Invocation;
import io.github.dmatck.engine.Saboteur.Misdeed;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.buffer.PlainBuffer;
import io.github.dmatck.profiles.process.PlainBuffers;
import io.github.dmatck.profiles.slice.PlainSlice;
import io.github.dmatck.profiles.stream.PlainStreams;
import io.github.dmatck.profiles.transfer.PlainDriver;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.LeaseHandle;
import io.github.dmatck.spi.Span;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subject;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tries each way to misbehave in each method that the kit calls, in every profile. */
class HostileJavaTest {
  private static final Settings SETTINGS = new Settings(1, 60, Settings.Depth.QUICK);
  private static final Span WILD = new Span(0xDEAD_BEEF, -1);

  /** To throw from these is an answer. */
  private static final Set<String> MAY_REFUSE = Set.of("BufferSubject.acceptsForWriting");

  private record Sabotage(String name, Predicate<Method> suits, Misdeed misdeed, String cause) {}

  private static final List<Sabotage> SABOTAGES =
      List.of(
          new Sabotage("loops for ever", any -> true, HostileJavaTest::loop, "did not return"),
          // A real overflow takes milliseconds each time, so two calls stand for the rest.
          new Sabotage(
              "recurses",
              method -> method.getName().matches("declaration|close"),
              HostileJavaTest::recurse,
              "StackOverflowError"),
          new Sabotage("faults", any -> true, call -> call.cpu().load32(-3), "faulted"),
          throwing(new OutOfMemoryError("greedy"), "greedy"),
          throwing(new Unprintable(), ""),
          returning("null", type -> !type.isPrimitive() && type != String.class, null),
          returning("a wild span", Span.class::equals, WILD),
          returning("a wild number", int.class::equals, 0xDEAD_BEEF),
          returning("a wild optional", OptionalInt.class::equals, OptionalInt.of(0xDEAD_BEEF)),
          returning("wild spans", List.class::equals, List.of(WILD, WILD, WILD)),
          returning("null spans", List.class::equals, Arrays.asList(null, null)),
          returning(
              "wild parts", LeaseHandle.Taken.class::equals, new LeaseHandle.Taken(WILD, WILD)),
          new Sabotage(
              "gives null parts",
              method -> method.getReturnType() == LeaseHandle.Taken.class,
              call -> new LeaseHandle.Taken(null, null),
              "region"),
          new Sabotage("gives a null view", HostileJavaTest::takesClosure, call -> enter(call), ""),
          new Sabotage(
              "calls back for ever", HostileJavaTest::callsBack, HostileJavaTest::repeat, ""));

  private static final class Unprintable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    @Override
    public String getMessage() {
      throw new AssertionError();
    }
  }

  @TestFactory
  Stream<DynamicTest> endsInFindingsWithTheCause() {
    return Stream.of(
            PlainBuffer.correct(),
            PlainSlice.correct(),
            io.github.dmatck.profiles.lease.PlainLendable.correct(),
            JavaSubject.transfer("plain", PlainDriver::new),
            PlainBuffers.correct(),
            PlainStreams.correct())
        .flatMap(HostileJavaTest::testsOf);
  }

  private static Stream<DynamicTest> testsOf(Subject correct) {
    Map<String, Method> called = new ConcurrentSkipListMap<>();
    Misdeed none =
        call -> {
          called.put(call.name(), call.method());
          return call.proceed();
        };
    assertThat(certify(correct, none)).noneMatch(HostileJavaTest::isFinding);
    assertThat(called).hasSizeGreaterThan(3);
    return called.entrySet().stream()
        .flatMap(
            method ->
                SABOTAGES.stream()
                    .filter(sabotage -> sabotage.suits.test(method.getValue()))
                    .filter(it -> !it.cause.isEmpty() || !MAY_REFUSE.contains(method.getKey()))
                    .map(sabotage -> test(correct, method.getKey(), sabotage)));
  }

  private static DynamicTest test(Subject correct, String method, Sabotage sabotage) {
    String name = profileOf(correct).label() + ": " + method + " " + sabotage.name;
    Misdeed misdeed =
        call -> call.name().equals(method) ? sabotage.misdeed.commit(call) : call.proceed();
    return DynamicTest.dynamicTest(
        name,
        () -> {
          List<RuleResult> results;
          try {
            results = certify(correct, misdeed);
          } catch (RuntimeException | Error e) {
            throw new AssertionError(name + " broke the kit: " + e, e);
          }
          assertThat(results.stream().filter(HostileJavaTest::isFinding).map(RuleResult::message))
              .as(name)
              .anyMatch(message -> !message.isEmpty() && message.contains(sabotage.cause));
        });
  }

  private static List<RuleResult> certify(Subject correct, Misdeed misdeed) {
    List<Rule> rules = profileOf(correct).rules();
    return new Certifier(new Saboteur(correct, misdeed), SETTINGS).checkAll(rules, result -> {});
  }

  private static Profile profileOf(Subject subject) {
    return subject.profiles().iterator().next();
  }

  private static boolean isFinding(RuleResult result) {
    return result.status() == Status.FAIL || result.status() == Status.INCONCLUSIVE;
  }

  private static Sabotage throwing(Throwable thrown, String cause) {
    Misdeed misdeed =
        call -> {
          throw thrown;
        };
    return new Sabotage("throws " + thrown.getClass().getSimpleName(), any -> true, misdeed, cause);
  }

  private static Sabotage returning(String what, Predicate<Class<?>> type, Object value) {
    Misdeed misdeed =
        call -> {
          call.proceed();
          return value;
        };
    return new Sabotage("gives " + what, method -> type.test(method.getReturnType()), misdeed, "");
  }

  private static Object loop(Invocation call) {
    var cpu = call.cpu();
    while (true) {
      cpu.idle(1000);
    }
  }

  private static Object recurse(Invocation call) {
    return List.of(recurse(call));
  }

  private static boolean takesClosure(Method method) {
    return List.of(method.getParameterTypes()).contains(ToIntFunction.class);
  }

  private static boolean callsBack(Method method) {
    return takesClosure(method) || List.of(method.getParameterTypes()).contains(Runnable.class);
  }

  private static Object enter(Invocation call) {
    return OptionalInt.of(((ToIntFunction<?>) call.arguments()[0]).applyAsInt(null));
  }

  private static Object repeat(Invocation call) throws Throwable {
    while (true) {
      if (takesClosure(call.method())) {
        call.proceed();
        call.cpu().idle(1000);
      } else {
        ((Runnable) call.arguments()[1]).run();
      }
    }
  }
}
