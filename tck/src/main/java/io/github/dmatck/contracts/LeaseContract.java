package io.github.dmatck.contracts;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.LeaseSubject;
import org.junit.jupiter.api.Test;

/**
 * The {@code lease} profile: lend with a fence, take back with a fence. Its tests behave as those
 * of {@link TransferContract} do.
 */
public interface LeaseContract extends StructureContract {
  /**
   * Starts the HAL on a fresh board, and returns its adapter. This is called for each scenario, and
   * from several threads at once, so share no state between calls.
   */
  LeaseSubject subject(Board board);

  /** LEASE-1. A lease names exactly its region. */
  @Test
  @Checks(Rule.LEASE_1)
  default void lease1(Runnable check) {
    check.run();
  }

  /** LEASE-2. Lending issues a release fence over the region. */
  @Test
  @Checks(Rule.LEASE_2)
  default void lease2(Runnable check) {
    check.run();
  }

  /** LEASE-3. Taking issues an acquire fence over the region. */
  @Test
  @Checks(Rule.LEASE_3)
  default void lease3(Runnable check) {
    check.run();
  }

  /** LEASE-4. The subject leaves a lent region alone. */
  @Test
  @Checks(Rule.LEASE_4)
  default void lease4(Runnable check) {
    check.run();
  }

  /** LEASE-5. Take returns the region with what the DMA wrote. */
  @Test
  @Checks(Rule.LEASE_5)
  default void lease5(Runnable check) {
    check.run();
  }

  /** LEASE-6. An abandoned static lease leaks its region. */
  @Test
  @Checks(Rule.LEASE_6)
  default void lease6(Runnable check) {
    check.run();
  }

  /** LEASE-7. What Rust would not compile is refused. */
  @Test
  @Checks(Rule.LEASE_7)
  default void lease7(Runnable check) {
    check.run();
  }

  /** LEASE-8. A guarded take does not return early. */
  @Test
  @Checks(Rule.LEASE_8)
  default void lease8(Runnable check) {
    check.run();
  }
}
