package io.github.dmatck.reference;

import io.github.dmatck.contracts.LeaseContract;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.LeaseSubject;

class ReferenceLeaseTest implements LeaseContract {
  @Override
  public LeaseSubject subject(Board board) {
    return new LeaseAdapter(board);
  }
}
