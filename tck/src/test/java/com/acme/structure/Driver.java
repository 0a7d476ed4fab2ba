package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.Unsafe;
import java.lang.ref.Cleaner;

class Driver {
  static final Cleaner CLEANER = Cleaner.create();
  final CpuPort cpu;

  Driver(CpuPort cpu) {
    this.cpu = cpu;
  }

  final void stop() {
    cpu.store32(0x5000_0444, 1);
  }

  @Unsafe("take it before it dies")
  final void lend() {
    cpu.fence();
  }
}
