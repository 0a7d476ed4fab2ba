package io.github.dmatck.contracts;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.TransferSubject;
import org.junit.jupiter.api.Test;

/**
 * The {@code transfer} profile: a driver for one channel.
 *
 * <pre>
 * class AcmeTransferTest implements TransferContract {
 *   public TransferSubject subject(Board board) {
 *     return new AcmeTransferAdapter(board);
 *   }
 * }
 * </pre>
 *
 * <p>A test fails with the shortest scenario that breaks its rule, or if the rule cannot be
 * decided. It is skipped, with the reason, if the subject's declaration puts the rule out of reach.
 * A broken SHOULD rule only prints a warning. The kit supplies each test's argument.
 */
public interface TransferContract extends StructureContract {
  /**
   * Starts the HAL on a fresh board, and returns its adapter. This is called for each scenario, and
   * from several threads at once, so share no state between calls.
   */
  TransferSubject subject(Board board);

  /** XFER-1. Exactly the words asked for arrive, in order. */
  @Test
  @Checks(Rule.XFER_1)
  default void xfer1(Runnable check) {
    check.run();
  }

  /** XFER-2. The DMA touches only what was lent to it. */
  @Test
  @Checks(Rule.XFER_2)
  default void xfer2(Runnable check) {
    check.run();
  }

  /** XFER-3. The CPU leaves lent memory alone. */
  @Test
  @Checks(Rule.XFER_3)
  default void xfer3(Runnable check) {
    check.run();
  }

  /** XFER-4. A release fence comes before the trigger. */
  @Test
  @Checks(Rule.XFER_4)
  default void xfer4(Runnable check) {
    check.run();
  }

  /** XFER-5. The end is observed, then an acquire fence follows. */
  @Test
  @Checks(Rule.XFER_5)
  default void xfer5(Runnable check) {
    check.run();
  }

  /** XFER-6. Done means done, and the same buffers come back. */
  @Test
  @Checks(Rule.XFER_6)
  default void xfer6(Runnable check) {
    check.run();
  }

  /** XFER-7. After abort returns, the DMA no longer touches the buffers. */
  @Test
  @Checks(Rule.XFER_7)
  default void xfer7(Runnable check) {
    check.run();
  }

  /** XFER-8, a SHOULD rule. An aborted transfer is not reported as completed. */
  @Test
  @Checks(Rule.XFER_8)
  default void xfer8(Runnable check) {
    check.run();
  }

  /** XFER-9. Dropping a running transfer stops the DMA first. */
  @Test
  @Checks(Rule.XFER_9)
  default void xfer9(Runnable check) {
    check.run();
  }

  /** XFER-10. Forgetting a running transfer is safe. */
  @Test
  @Checks(Rule.XFER_10)
  default void xfer10(Runnable check) {
    check.run();
  }

  /** XFER-11. A scoped call ends only when the DMA is idle. */
  @Test
  @Checks(Rule.XFER_11)
  default void xfer11(Runnable check) {
    check.run();
  }

  /** XFER-12. An empty transfer ends and touches nothing. */
  @Test
  @Checks(Rule.XFER_12)
  default void xfer12(Runnable check) {
    check.run();
  }

  /** XFER-13. Other channels are left alone. */
  @Test
  @Checks(Rule.XFER_13)
  default void xfer13(Runnable check) {
    check.run();
  }

  /** XFER-14. A start on a busy channel waits or is refused. */
  @Test
  @Checks(Rule.XFER_14)
  default void xfer14(Runnable check) {
    check.run();
  }

  /** XFER-15. A bad word size or alignment is refused. */
  @Test
  @Checks(Rule.XFER_15)
  default void xfer15(Runnable check) {
    check.run();
  }

  /** XFER-16, a SHOULD rule. A bus error is not reported as success. */
  @Test
  @Checks(Rule.XFER_16)
  default void xfer16(Runnable check) {
    check.run();
  }

  /** XFER-17. Each completion is delivered once. */
  @Test
  @Checks(Rule.XFER_17)
  default void xfer17(Runnable check) {
    check.run();
  }

  /** XFER-18, a SHOULD rule. A channel is given up clean. */
  @Test
  @Checks(Rule.XFER_18)
  default void xfer18(Runnable check) {
    check.run();
  }

  /** XFER-19, a SHOULD rule. What an earlier owner left is not taken for this transfer's. */
  @Test
  @Checks(Rule.XFER_19)
  default void xfer19(Runnable check) {
    check.run();
  }

  /** XFER-20. Progress counts only words that have landed. */
  @Test
  @Checks(Rule.XFER_20)
  default void xfer20(Runnable check) {
    check.run();
  }

  /** XFER-21. On an RP2350, a channel is disabled before it is aborted. */
  @Test
  @Checks(Rule.XFER_21)
  default void xfer21(Runnable check) {
    check.run();
  }
}
