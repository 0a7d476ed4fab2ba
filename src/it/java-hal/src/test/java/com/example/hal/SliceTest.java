package com.example.hal;

import io.github.dmatck.contracts.SliceContract;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.SliceSubject;

class SliceTest implements SliceContract {
  @Override
  public SliceSubject subject(Board board) {
    return new SliceAdapter();
  }
}
