package io.github.dmatck.subject;

import io.github.dmatck.hardware.board.Pins;
import io.github.dmatck.hardware.chip.Rp2040;
import java.util.Optional;
import java.util.function.Supplier;

/** A subject on one chip. */
public interface Installation {
  /**
   * Starts the subject on the chip, which was just reset, and returns its adapter for one profile.
   *
   * @param spi the profile's interface, such as {@code TransferSubject.class}
   */
  <T> T boot(Class<T> spi);

  /** Returns where the kit's memory is. */
  default MemoryPlan plan() {
    return MemoryPlan.USUAL;
  }

  /** Puts the chip back to where each scenario starts. */
  default void reset(Rp2040 chip) {
    chip.reset();
    chip.releaseResets();
  }

  /** Returns the GPIOs, if the subject's board has any. */
  default Optional<Pins> pins() {
    return Optional.empty();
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
