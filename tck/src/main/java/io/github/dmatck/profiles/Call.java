package io.github.dmatck.profiles;

import java.util.List;
import java.util.function.Predicate;

/**
 * One call into a subject.
 *
 * @param name what messages call it
 * @param about the player's record of what it is about
 */
public record Call(Action action, String name, Object about) {
  public Call named(String other) {
    return new Call(action, other, about);
  }

  public boolean is(Action... actions) {
    return List.of(actions).contains(action);
  }

  /** Tells whether it is about a thing of this type that meets the condition. */
  public <T> boolean isAbout(Class<T> type, Predicate<T> condition) {
    return type.isInstance(about) && condition.test(type.cast(about));
  }
}
