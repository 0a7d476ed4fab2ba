package io.github.dmatck.reference;

import io.github.dmatck.contracts.SerialContract;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.SerialSubject;

class ReferenceSerialTest implements SerialContract {
  @Override
  public SerialSubject subject(Board board) {
    return new SerialAdapter(board);
  }
}
