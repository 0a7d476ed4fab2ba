package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;

final class StopsInCleanerFactory extends Driver {
  StopsInCleanerFactory(CpuPort cpu) {
    super(cpu);
  }

  void guard(Object handle) {
    CLEANER.register(handle, stopper());
  }

  private Runnable stopper() {
    return () -> {
      cpu.fence();
      stop();
    };
  }
}
