package io.github.dmatck.spi;

import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import java.util.Optional;

/**
 * A variable that holds a whole buffer at first, and then whatever the HAL makes of it. {@link
 * #span} is that of the present window.
 */
public interface SliceHandle extends BufferHandle {
  /** The HAL's answer to a range. */
  enum Cut {
    /** The handle now holds the slice. */
    MADE,
    /** "None", and the call consumed the buffer. The kit makes no further call about it. */
    NONE_AND_LOST,
    /** "None", and the handle holds what it did before. */
    NONE_AND_KEPT
  }

  /**
   * Cuts a range, which counts from the start of the present window. Throwing is a panic, after
   * which the kit makes no further call about this handle.
   */
  Cut cut(Policy policy, SliceRange range);

  /** Undoes the last cut or all of them, as declared. The kit calls it only after a cut. */
  void unwrap();

  /**
   * Returns the kind of buffer that the HAL takes the present slice for, if it tells the kinds
   * apart at run time. Where its types do so, or nothing does, there is no answer.
   */
  default Optional<Access> access() {
    return Optional.empty();
  }
}
