package io.github.dmatck.profiles;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.subject.Panic;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What came of a call that a subject may refuse: a value, or what it threw.
 *
 * @param refusal "panicked: ..." or "threw ...", or empty if the call returned
 */
public record Answer<T>(
    Call call, @Nullable T result, @Nullable RuntimeException thrown, String refusal) {
  private static final int LONGEST_MESSAGE = 1000;

  /** Returns code that gives no value in the form that a call takes. */
  public static Supplier<Boolean> withoutValue(Runnable code) {
    return () -> {
      code.run();
      return true;
    };
  }

  public boolean refused() {
    return thrown != null;
  }

  /** Returns the value of a call that was not refused. */
  public T value() {
    return Objects.requireNonNull(result);
  }

  /** Returns the refusal as the crash that it is, where no rule allows one. */
  public CallEvents.Crashed asCrash(Crash.Cause cause) {
    return new CallEvents.Crashed(call, cause, call.name() + " " + refusal, thrown);
  }

  /** An exception's methods are the subject's code too, so this runs as a part of its call. */
  static String describe(Throwable thrown) {
    if (thrown instanceof Panic) {
      return "panicked: " + thrown.getMessage();
    }
    Class<?> type = thrown.getClass();
    String threw = "threw " + (type.isAnonymousClass() ? type.getName() : type.getSimpleName());
    try {
      String message = thrown.getMessage();
      return message == null ? threw : threw + ": " + shorten(message);
    } catch (Throwable unprintable) {
      return threw;
    }
  }

  private static String shorten(String message) {
    if (message.length() <= LONGEST_MESSAGE) {
      return message;
    }
    boolean splitsPair = Character.isLowSurrogate(message.charAt(LONGEST_MESSAGE));
    return message.substring(0, LONGEST_MESSAGE - (splitsPair ? 1 : 0)) + "...";
  }
}
