package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;

final class StopsInCleanerField extends Driver {
  private final Runnable action = this::stop;

  StopsInCleanerField(CpuPort cpu) {
    super(cpu);
  }

  void guard(Object handle) {
    CLEANER.register(handle, action);
  }
}
