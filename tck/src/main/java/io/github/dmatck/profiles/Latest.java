package io.github.dmatck.profiles;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the latest call of one kind was about, from the moment at which that call is made. */
public final class Latest<T> {
  private @Nullable T about;

  public Latest(Judge rule, Action action, Class<T> type) {
    rule.on(
        CallEvents.Calling.class,
        it -> it.call().action() == action,
        it -> about = type.cast(it.call().about()));
  }

  /** Returns it, once there has been such a call. */
  public T get() {
    return requireNonNull(about);
  }

  public Optional<T> ifAny() {
    return Optional.ofNullable(about);
  }

  public boolean exists() {
    return about != null;
  }

  /** Tells whether there has been such a call, about a thing that meets the condition. */
  public boolean is(Predicate<T> condition) {
    return about != null && condition.test(about);
  }
}
