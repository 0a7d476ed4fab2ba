package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;

final class StopsInCleanerLambda extends Driver {

  StopsInCleanerLambda(CpuPort cpu) {
    super(cpu);
  }

  void guard(Object handle) {
    CLEANER.register(handle, () -> stop());
  }
}
