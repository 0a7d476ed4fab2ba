package io.github.dmatck.contracts;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.SliceSubject;
import org.junit.jupiter.api.Test;

/**
 * The {@code slice} profile: part of a buffer, and the whole of it back.
 *
 * <pre>
 * class AcmeSliceTest implements SliceContract {
 *   public SliceSubject subject(Board board) {
 *     return new AcmeSliceAdapter(board);
 *   }
 * }
 * </pre>
 *
 * <p>Its tests end as those of {@link TransferContract} do.
 */
public interface SliceContract extends StructureContract {
  /**
   * Starts the HAL on a fresh board, and returns its adapter. This is called for each scenario, and
   * from several threads at once, so share no state between calls.
   */
  SliceSubject subject(Board board);

  /** SLICE-1. A good range gives exactly its words. */
  @Test
  @Checks(Rule.SLICE_1)
  default void slice1(Runnable check) {
    check.run();
  }

  /** SLICE-2. Coercing clamps a bad range and never panics. */
  @Test
  @Checks(Rule.SLICE_2)
  default void slice2(Runnable check) {
    check.run();
  }

  /** SLICE-3. Checked slicing refuses exactly the bad ranges. */
  @Test
  @Checks(Rule.SLICE_3)
  default void slice3(Runnable check) {
    check.run();
  }

  /** SLICE-4. Exactly the bad ranges panic, at the slicing call. */
  @Test
  @Checks(Rule.SLICE_4)
  default void slice4(Runnable check) {
    check.run();
  }

  /** SLICE-5. A window lies inside the one that it was cut from. */
  @Test
  @Checks(Rule.SLICE_5)
  default void slice5(Runnable check) {
    check.run();
  }

  /** SLICE-6. Unwrapping returns the whole buffer. */
  @Test
  @Checks(Rule.SLICE_6)
  default void slice6(Runnable check) {
    check.run();
  }

  /** SLICE-7. A slice is a buffer of the same kind. */
  @Test
  @Checks(Rule.SLICE_7)
  default void slice7(Runnable check) {
    check.run();
  }

  /** SLICE-8. A refused range hands the buffer back. */
  @Test
  @Checks(Rule.SLICE_8)
  default void slice8(Runnable check) {
    check.run();
  }
}
