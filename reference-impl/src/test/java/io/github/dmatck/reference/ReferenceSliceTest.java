package io.github.dmatck.reference;

import io.github.dmatck.contracts.SliceContract;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.SliceSubject;

class ReferenceSliceTest implements SliceContract {
  @Override
  public SliceSubject subject(Board board) {
    return new SliceAdapter();
  }
}
