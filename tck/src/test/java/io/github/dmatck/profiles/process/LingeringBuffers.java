package io.github.dmatck.profiles.process;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.ProcessShare;

/** Correct process buffers that outlast their process until another gets its slot. */
class LingeringBuffers extends PlainBuffers {
  private final int[] holders = new int[4];

  LingeringBuffers(Board board) {
    super(board);
  }

  @Override
  public void occupantChanged(int slot, int identifier) {
    holders[slot] = identifier == 0 ? holders[slot] : identifier;
  }

  @Override
  boolean lives(ProcessShare share) {
    return share.identifier() != 0 && holders[share.slot()] == share.identifier();
  }
}
