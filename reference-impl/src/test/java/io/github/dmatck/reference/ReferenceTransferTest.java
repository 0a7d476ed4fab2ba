package io.github.dmatck.reference;

import io.github.dmatck.contracts.TransferContract;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.TransferSubject;

class ReferenceTransferTest implements TransferContract {
  @Override
  public TransferSubject subject(Board board) {
    return new TransferAdapter(board);
  }
}
