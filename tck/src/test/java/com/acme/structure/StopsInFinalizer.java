package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;

final class StopsInFinalizer extends Driver {

  StopsInFinalizer(CpuPort cpu) {
    super(cpu);
  }

  @Override
  @SuppressWarnings({"deprecation", "removal"})
  protected void finalize() {
    stop();
  }
}
