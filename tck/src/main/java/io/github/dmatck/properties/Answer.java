package io.github.dmatck.properties;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What came of a call that a subject may refuse: a value, or what it threw. */
public record Answer<T>(@Nullable T result, @Nullable RuntimeException thrown) {
  public boolean refused() {
    return thrown != null;
  }

  /** Returns the value of a call that was not refused. */
  public T value() {
    return Objects.requireNonNull(result);
  }

  /** Returns what a refused call threw. */
  public RuntimeException refusal() {
    return Objects.requireNonNull(thrown);
  }
}
