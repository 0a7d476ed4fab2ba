package io.github.dmatck.properties;

import io.github.dmatck.rules.Rule;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What the rules have asked to hear of in one scenario. */
final class Listeners {
  /** A rule's claim to whatever goes wrong with certain things; see {@link Judge#covers}. */
  record Situation(Rule rule, List<Rule> unless, Predicate<Judge> holds, String remark) {}

  final List<Situation> situations = new ArrayList<>();
  private final IdentityHashMap<Class<?>, List<Consumer<Object>>> byEvent = new IdentityHashMap<>();

  <E> void add(Class<E> type, Consumer<E> listener) {
    byEvent
        .computeIfAbsent(type, key -> new ArrayList<>())
        .add(event -> listener.accept(type.cast(event)));
  }

  /** Tells them in the order of the catalogue. */
  void tell(Object event) {
    for (Consumer<Object> listener : byEvent.getOrDefault(event.getClass(), List.of())) {
      listener.accept(event);
    }
  }
}
