package io.github.dmatck.subject;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.machine.MemoryPlan;
import java.util.Optional;
import java.util.function.Supplier;

/** A subject on one chip. */
public interface Installation {
  /** Starts the subject on the chip, which was just restored, and returns its SPI for a profile. */
  Object boot(Profile profile);

  /** Tells whether firmware is in an adapter's {@code init} or {@code open}. */
  default boolean isSettingUp() {
    return false;
  }

  /** Returns where the kit's memory is. */
  default MemoryPlan plan() {
    return MemoryPlan.USUAL;
  }

  /** Tells whether the subject's code is to give its ports their pins. */
  default boolean setsPinsUp() {
    return false;
  }

  /** Returns where the subject's code is now. Only traced runs ask. */
  Site site();

  /** Returns the probe for compiler barriers, if the subject that was last started has one. */
  default Optional<Probe> probe() {
    return Optional.empty();
  }

  /**
   * Follows the subject's code until the result is called, which tells where that code first
   * entered the HAL. Only traced runs ask.
   */
  default Supplier<Site> follow() {
    return () -> Site.NOWHERE;
  }
}
