package io.github.dmatck.reference;

import io.github.dmatck.contracts.ProcessContract;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.ProcessSubject;

class ReferenceProcessTest implements ProcessContract {
  @Override
  public ProcessSubject subject(Board board) {
    return new ProcessAdapter(board);
  }
}
