package io.github.dmatck.engine;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.profiles.all.Descriptor;
import io.github.dmatck.spi.ProcessView;
import io.github.dmatck.spi.Span;
import io.github.dmatck.subject.Installation;
import io.github.dmatck.subject.Site;
import io.github.dmatck.subject.Subject;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.function.ToIntFunction;

/** A correct subject, with each method of the SPI put through a misdeed. */
record Saboteur(Subject correct, Misdeed misdeed) implements Subject {
  /** Stands in for a method. */
  interface Misdeed {
    Object commit(Invocation invocation) throws Throwable;
  }

  /** A call of the kit's, which can be passed on to the correct subject. */
  record Invocation(Object target, Method method, Object[] arguments, Chip chip) {
    String name() {
      return method.getDeclaringClass().getSimpleName() + "." + method.getName();
    }

    CpuPort cpu() {
      return chip.board(MemoryMap.SRAM_BASE, MemoryPlan.USUAL.heap()).cpu();
    }

    Object proceed() throws Throwable {
      try {
        return method.invoke(target, arguments);
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    }
  }

  @Override
  public String name() {
    return "saboteur";
  }

  @Override
  public String sha256() {
    return correct.sha256();
  }

  @Override
  public Set<Profile> profiles() {
    return correct.profiles();
  }

  @Override
  public boolean handlesCanEscape() {
    return true;
  }

  @Override
  public Installation install(Chip chip) {
    Installation installation = correct.install(chip);
    return new Installation() {
      @Override
      public Object boot(Profile profile) {
        return wrap(installation.boot(profile), Descriptor.of(profile).orElseThrow().spi(), chip);
      }

      @Override
      public Site site() {
        return Site.NOWHERE;
      }
    };
  }

  private Object wrap(Object target, Class<?> type, Chip chip) {
    if (target == null || !type.isInterface() || type.getPackage() != Span.class.getPackage()) {
      return target;
    }
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> {
          Invocation invocation = new Invocation(target, method, wrapViews(arguments, chip), chip);
          return method.getDeclaringClass() == Object.class
              ? invocation.proceed()
              : wrap(misdeed.commit(invocation), method.getReturnType(), chip);
        });
  }

  /** A process buffer's view reaches the kit as the argument of a closure. */
  @SuppressWarnings("unchecked")
  private Object[] wrapViews(Object[] arguments, Chip chip) {
    if (arguments == null || !(arguments[0] instanceof ToIntFunction<?> closure)) {
      return arguments;
    }
    ToIntFunction<Object> wrapped =
        view -> ((ToIntFunction<Object>) closure).applyAsInt(wrap(view, ProcessView.class, chip));
    return new Object[] {wrapped};
  }
}
