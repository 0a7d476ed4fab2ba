package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.Sound;
import io.github.dmatck.hardware.Unsafe;

final class Careful extends Driver {
  private static final int[] SIZES = {1, 2, 4};

  Careful(CpuPort cpu) {
    super(cpu);
  }

  @Sound("it is taken before this returns")
  int send() {
    CLEANER.register(this, () -> System.err.println("leaked"));
    lend();
    stop();
    return SIZES[0];
  }

  @Sound("it is taken before the task ends")
  Runnable sendLater() {
    return new Runnable() {
      @Override
      public void run() {
        lend();
        stop();
      }
    };
  }

  @Unsafe
  void lendAgain() {
    lend();
  }
}
