package io.github.dmatck.reference;

import io.github.dmatck.contracts.BufferContract;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.BufferSubject;

class ReferenceBufferTest implements BufferContract {
  @Override
  public BufferSubject subject(Board board) {
    return new BufferAdapter(board);
  }
}
