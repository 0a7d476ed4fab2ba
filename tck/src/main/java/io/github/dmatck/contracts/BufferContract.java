package io.github.dmatck.contracts;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.BufferSubject;
import org.junit.jupiter.api.Test;

/**
 * The {@code buffer} profile: a pointer and a length for the DMA.
 *
 * <pre>
 * class AcmeBufferTest implements BufferContract {
 *   public BufferSubject subject(Board board) {
 *     return new AcmeBufferAdapter(board);
 *   }
 * }
 * </pre>
 *
 * <p>Its tests end as those of {@link TransferContract} do.
 */
public interface BufferContract extends StructureContract {
  /**
   * Starts the HAL on a fresh board, and returns its adapter. This is called for each scenario, and
   * from several threads at once, so share no state between calls.
   */
  BufferSubject subject(Board board);

  /** BUF-1. Pointer and length name exactly the buffer's memory. */
  @Test
  @Checks(Rule.BUF_1)
  default void buf1(Runnable check) {
    check.run();
  }

  /** BUF-2. Pointer and length stay the same when the handle moves. */
  @Test
  @Checks(Rule.BUF_2)
  default void buf2(Runnable check) {
    check.run();
  }

  /** BUF-3. The memory lives as long as the handle. */
  @Test
  @Checks(Rule.BUF_3)
  default void buf3(Runnable check) {
    check.run();
  }

  /** BUF-4. A write buffer holds every bit pattern. */
  @Test
  @Checks(Rule.BUF_4)
  default void buf4(Runnable check) {
    check.run();
  }
}
