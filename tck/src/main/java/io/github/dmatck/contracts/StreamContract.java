package io.github.dmatck.contracts;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.StreamSubject;
import org.junit.jupiter.api.Test;

/**
 * The {@code stream} profile: two channels on one job.
 *
 * <pre>
 * class AcmeStreamTest implements StreamContract {
 *   public StreamSubject subject(Board board) {
 *     return new AcmeStreamAdapter(board);
 *   }
 * }
 * </pre>
 *
 * <p>A test fails with the shortest scenario that breaks its rule, or if the rule cannot be
 * decided. It is skipped, with the reason, if the subject's declaration puts the rule out of reach.
 * A broken SHOULD rule only prints a warning. The kit supplies each test's argument.
 */
public interface StreamContract extends StructureContract {
  /**
   * Starts the HAL on a fresh board, and returns its adapter. This is called for each scenario, and
   * from several threads at once, so share no state between calls.
   */
  StreamSubject subject(Board board);

  /** STREAM-1. Double buffering loses and repeats no word. */
  @Test
  @Checks(Rule.STREAM_1)
  default void stream1(Runnable check) {
    check.run();
  }

  /** STREAM-2. A buffer that was given back is left alone. */
  @Test
  @Checks(Rule.STREAM_2)
  default void stream2(Runnable check) {
    check.run();
  }

  /** STREAM-3. A duplex transfer receives all that it sends. */
  @Test
  @Checks(Rule.STREAM_3)
  default void stream3(Runnable check) {
    check.run();
  }

  /** STREAM-4. An ended stream leaves no channel running. */
  @Test
  @Checks(Rule.STREAM_4)
  default void stream4(Runnable check) {
    check.run();
  }

  /** STREAM-5. Fences stand around each buffer of a stream. */
  @Test
  @Checks(Rule.STREAM_5)
  default void stream5(Runnable check) {
    check.run();
  }

  /** STREAM-6. An endless stream plays each buffer once, and stops. */
  @Test
  @Checks(Rule.STREAM_6)
  default void stream6(Runnable check) {
    check.run();
  }

  /** STREAM-7. A ring gives each word once, or reports the overrun. */
  @Test
  @Checks(Rule.STREAM_7)
  default void stream7(Runnable check) {
    check.run();
  }

  /** STREAM-8. What an abort left does not shift the next exchange. */
  @Test
  @Checks(Rule.STREAM_8)
  default void stream8(Runnable check) {
    check.run();
  }

  /** STREAM-9. A driver that copies loses and repeats no sample. */
  @Test
  @Checks(Rule.STREAM_9)
  default void stream9(Runnable check) {
    check.run();
  }

  /** STREAM-10. A stopped driver leaves no channel busy. */
  @Test
  @Checks(Rule.STREAM_10)
  default void stream10(Runnable check) {
    check.run();
  }

  /** STREAM-11. A flush waits for the samples. */
  @Test
  @Checks(Rule.STREAM_11)
  default void stream11(Runnable check) {
    check.run();
  }

  /** STREAM-12. A loss is reported. */
  @Test
  @Checks(Rule.STREAM_12)
  default void stream12(Runnable check) {
    check.run();
  }
}
