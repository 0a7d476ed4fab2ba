package io.github.dmatck.profiles.slice;

import io.github.dmatck.profiles.buffer.BufferPlayer;
import io.github.dmatck.profiles.buffer.BufferStep;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceRange.Form;

/** What is done to slices, besides what is done to any buffer. */
public interface SliceStep extends BufferStep {

  /** Cuts a range from a window. If {@code sorted}, the smaller bound comes first. */
  record Cut(int pick, Policy policy, Form form, Bound start, Bound end, boolean sorted)
      implements SliceStep {
    RangeSpec range() {
      return new RangeSpec(form, start, end, sorted);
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
