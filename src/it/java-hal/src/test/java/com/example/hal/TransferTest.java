package com.example.hal;

import io.github.dmatck.contracts.TransferContract;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.TransferSubject;

class TransferTest implements TransferContract {
  @Override
  public TransferSubject subject(Board board) {
    return new TransferAdapter(new Controller(board));
  }
}
