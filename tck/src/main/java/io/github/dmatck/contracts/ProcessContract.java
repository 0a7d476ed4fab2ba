package io.github.dmatck.contracts;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.ProcessSubject;
import org.junit.jupiter.api.Test;

/**
 * The {@code process} profile: memory shared by a process that may die.
 *
 * <pre>
 * class AcmeProcessTest implements ProcessContract {
 *   public ProcessSubject subject(Board board) {
 *     return new AcmeProcessAdapter(board);
 *   }
 * }
 * </pre>
 *
 * <p>A test fails with the shortest scenario that breaks its rule, or if the rule cannot be
 * decided. It is skipped, with the reason, if the subject's declaration puts the rule out of reach.
 * A broken SHOULD rule only prints a warning. The kit supplies each test's argument.
 */
public interface ProcessContract extends StructureContract {
  /**
   * Starts the HAL on a fresh board, and returns its adapter. This is called for each scenario, and
   * from several threads at once, so share no state between calls.
   */
  ProcessSubject subject(Board board);

  /** PROC-1. The length is the shared length, and that of each view. */
  @Test
  @Checks(Rule.PROC_1)
  default void proc1(Runnable check) {
    check.run();
  }

  /** PROC-2. The pointers name the start of the shared region. */
  @Test
  @Checks(Rule.PROC_2)
  default void proc2(Runnable check) {
    check.run();
  }

  /** PROC-3. An empty share's pointers are 0. */
  @Test
  @Checks(Rule.PROC_3)
  default void proc3(Runnable check) {
    check.run();
  }

  /** PROC-4. An empty share gives a valid, empty view. */
  @Test
  @Checks(Rule.PROC_4)
  default void proc4(Runnable check) {
    check.run();
  }

  /** PROC-5. A dead process's buffer has length 0, for good. */
  @Test
  @Checks(Rule.PROC_5)
  default void proc5(Runnable check) {
    check.run();
  }

  /** PROC-6. A dead process's buffer cannot be entered. */
  @Test
  @Checks(Rule.PROC_6)
  default void proc6(Runnable check) {
    check.run();
  }

  /** PROC-7. A default instance is empty and belongs to no process. */
  @Test
  @Checks(Rule.PROC_7)
  default void proc7(Runnable check) {
    check.run();
  }

  /** PROC-8. A closure runs once, on exactly the shared bytes. */
  @Test
  @Checks(Rule.PROC_8)
  default void proc8(Runnable check) {
    check.run();
  }

  /** PROC-9. Nothing is stored through a read-only buffer. */
  @Test
  @Checks(Rule.PROC_9)
  default void proc9(Runnable check) {
    check.run();
  }

  /** PROC-10. A view is void once its closure has ended. */
  @Test
  @Checks(Rule.PROC_10)
  default void proc10(Runnable check) {
    check.run();
  }
}
