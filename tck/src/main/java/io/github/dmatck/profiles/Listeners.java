package io.github.dmatck.profiles;

import io.github.dmatck.finding.Rule;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the rules have asked to hear of in one scenario. */
final class Listeners {
  /** A rule's claim to whatever goes wrong with certain things; see {@link Judge#covers}. */
  record Situation(Rule rule, List<Rule> unless, Predicate<Judge> holds, String remark) {}

  final List<Situation> situations = new ArrayList<>();
  private final IdentityHashMap<Class<?>, Listener<?>> byEvent = new IdentityHashMap<>();

  /** One of a chain. It is no lambda, as the quick JIT is slow to make those. */
  private static final class Listener<E> {
    final Class<E> type;
    final @Nullable Predicate<E> when;
    final Consumer<E> action;
    @Nullable Listener<?> next;

    Listener(Class<E> type, @Nullable Predicate<E> when, Consumer<E> action) {
      this.type = type;
      this.when = when;
      this.action = action;
    }

    void hear(Object event) {
      if (when == null || when.test(type.cast(event))) {
        action.accept(type.cast(event));
      }
    }
  }

  <E> void add(Class<E> type, @Nullable Predicate<E> when, Consumer<E> action) {
    Listener<E> added = new Listener<>(type, when, action);
    for (Listener<?> it = byEvent.putIfAbsent(type, added); it != null; it = it.next) {
      if (it.next == null) {
        it.next = added;
        return;
      }
    }
  }

  /** Tells them in the order of the catalogue. */
  void tell(Object event) {
    for (Listener<?> it = byEvent.get(event.getClass()); it != null; it = it.next) {
      it.hear(event);
    }
  }
}
