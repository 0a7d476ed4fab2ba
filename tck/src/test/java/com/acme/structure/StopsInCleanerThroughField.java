package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;

final class StopsInCleanerThroughField extends Driver {
  private final Runnable action = () -> cpu.store32(0x5000_0444, 1);

  StopsInCleanerThroughField(CpuPort cpu) {
    super(cpu);
  }

  void guard(Object handle) {
    CLEANER.register(handle, () -> action.run());
  }
}
