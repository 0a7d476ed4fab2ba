package io.github.dmatck.subject;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.ChipDescription;
import io.github.dmatck.machine.Chips;
import java.util.List;
import java.util.Set;

/** An implementation under test. Several threads use it at once, each with a chip of its own. */
public interface Subject {
  /** Returns what reports call it. */
  String name();

  /** Returns the hash of its code, in lower-case hex. */
  String sha256();

  /** Returns the profiles that it takes on. */
  Set<Profile> profiles();

  /** Returns its bytecode, if it takes on the {@code structure} profile. */
  default List<ClassFile> classFiles() {
    return List.of();
  }

  /**
   * Tells whether a caller can keep and misuse its leases and views, with no compiler in the way.
   * The language decides this, so it is no part of a declaration.
   */
  default boolean handlesCanEscape() {
    return false;
  }

  /** Returns the chip that it is for, with the kit's test ports plugged in. */
  default ChipDescription chip() {
    return Chips.FOR_SCENARIOS;
  }

  /** Puts the subject on a new chip, in the state from which each scenario starts. */
  Installation install(Chip chip);
}
