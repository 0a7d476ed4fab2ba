package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.sim.ChipObserver;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Shows each event to two observers. It goes by reflection, so that it can forget none. */
record Tee(ChipObserver tool, ChipObserver judge) implements InvocationHandler {
  static ChipObserver of(ChipObserver tool, ChipObserver judge) {
    return (ChipObserver)
        Proxy.newProxyInstance(
            ChipObserver.class.getClassLoader(),
            new Class<?>[] {ChipObserver.class},
            new Tee(tool, judge));
  }

  /** The tool is shown each access of the DMA. Any other answer is the judge's. */
  @Override
  public @Nullable Object invoke(Object proxy, Method event, Object @Nullable [] arguments)
      throws Throwable {
    try {
      Object answer = event.invoke(tool, arguments);
      return answer instanceof Boolean ? answer : event.invoke(judge, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }
}
