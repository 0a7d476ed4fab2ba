package io.github.dmatck.properties.slice;

import io.github.dmatck.properties.buffer.BufferPlayer;
import io.github.dmatck.properties.buffer.BufferStep;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.SliceRange.Form;

/** What is done to slices, besides what is done to any buffer. */
public interface SliceStep extends BufferStep {

  /** Cuts a range from a window. If {@code sorted}, the smaller bound comes first. */
  record Cut(int pick, Policy policy, Form form, Bound start, Bound end, boolean sorted)
      implements SliceStep {
    SliceRange range(Bound.Setting setting) {
      int a = start.resolve(setting);
      int b = end.resolve(setting);
      return switch (form) {
        case BETWEEN, BETWEEN_INCLUSIVE ->
            sorted && Integer.compareUnsigned(a, b) > 0
                ? new SliceRange(form, b, a)
                : new SliceRange(form, a, b);
        case FROM -> new SliceRange(form, a, 0);
        case TO, TO_INCLUSIVE -> new SliceRange(form, 0, b);
        case FULL -> new SliceRange(form, 0, 0);
      };
    }

    @Override
    public void playOn(BufferPlayer player) {
      ((SlicePlayer) player).cut(this);
    }
  }

  /** Undoes the last cut, or all of them. */
  record Unwrap(int pick) implements SliceStep {

    @Override
    public void playOn(BufferPlayer player) {
      ((SlicePlayer) player).unwrap(pick);
    }
  }
}
