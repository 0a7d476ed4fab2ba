package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;

final class HidesUnsafeCall extends Driver {

  HidesUnsafeCall(CpuPort cpu) {
    super(cpu);
  }

  Runnable send() {
    return this::lend;
  }
}
