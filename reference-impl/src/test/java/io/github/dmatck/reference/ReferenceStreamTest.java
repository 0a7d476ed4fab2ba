package io.github.dmatck.reference;

import io.github.dmatck.contracts.StreamContract;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.StreamSubject;

class ReferenceStreamTest implements StreamContract {
  @Override
  public StreamSubject subject(Board board) {
    return new StreamAdapter(board);
  }
}
