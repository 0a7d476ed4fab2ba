package io.github.dmatck.profiles;

import io.github.dmatck.finding.Crash;
import org.jspecify.annotations.Nullable;

/** What the bench publishes of each call into the subject. */
public interface CallEvents {
  /** The call is about to be made. */
  record Calling(Call call) {}

  /** The call has thrown or panicked, which may yet be a proper refusal. */
  record Threw(Call call) {}

  /** The call has ended, by a return or a refusal. */
  record CallEnded(Call call) {}

  /** The call cannot go on, or has failed where its caller had every right to an answer. */
  record Crashed(Call call, Crash.Cause cause, String message, @Nullable Throwable thrown) {}
}
