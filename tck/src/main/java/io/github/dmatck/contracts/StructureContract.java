package io.github.dmatck.contracts;

import io.github.dmatck.finding.Rule;
import org.junit.jupiter.api.DisplayNameGeneration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The {@code structure} profile, which every other contract brings with it: what Rust's types
 * guarantee, checked in the bytecode of the classes that the test refers to, directly or not.
 */
@ExtendWith({StartExtension.class, RuleExtension.class})
@DisplayNameGeneration(RuleNames.class)
@TestMethodOrder(RuleOrder.class)
public interface StructureContract {
  /** ARCH-1. The chip is reached only through the CPU port. */
  @Test
  @Checks(Rule.ARCH_1)
  default void arch1(Runnable check) {
    check.run();
  }

  /** ARCH-2. No finalizer or Cleaner stops a transfer. */
  @Test
  @Checks(Rule.ARCH_2)
  default void arch2(Runnable check) {
    check.run();
  }

  /** ARCH-3. Handles cannot be duplicated or opened. */
  @Test
  @Checks(Rule.ARCH_3)
  default void arch3(Runnable check) {
    check.run();
  }

  /** ARCH-4. Unsafe operations are called only from marked code. */
  @Test
  @Checks(Rule.ARCH_4)
  default void arch4(Runnable check) {
    check.run();
  }
}
