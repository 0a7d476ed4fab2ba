package io.github.dmatck.profiles.process;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.ProcessDeclaration;
import io.github.dmatck.spi.SliceRange;

/** Correct process buffers whose views copy ranges, with a method to override for each decision. */
class CopyingBuffers extends PlainBuffers {
  CopyingBuffers(Board board) {
    super(board);
  }

  @Override
  public ProcessDeclaration declaration() {
    return super.declaration().with(ProcessDeclaration.Feature.COPIES);
  }

  @Override
  void copy(View view, SliceRange range, byte[] bytes, boolean in) {
    boolean open = range.form() == SliceRange.Form.FROM || range.form() == SliceRange.Form.FULL;
    int end = open ? view.length : range.end();
    require(fits(view, range.start(), end, bytes.length) && (!in || takesCopies(view)));
    for (int i = 0; i < bytes.length; i++) {
      move(view, range.start(), bytes, i, in);
    }
  }

  boolean fits(View view, int start, int end, int count) {
    return start >= 0 && start <= end && end <= view.length && count == end - start;
  }

  boolean takesCopies(View view) {
    return view.mutable;
  }

  void move(View view, int start, byte[] bytes, int index, boolean in) {
    if (in) {
      store(view, start + index, bytes[index]);
    } else {
      bytes[index] = (byte) load(view, start + index);
    }
  }
}
