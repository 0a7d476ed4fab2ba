package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;

final class ForcesAccess extends Driver {

  ForcesAccess(CpuPort cpu) {
    super(cpu);
  }

  void open() {
    cpu.getClass().getDeclaredFields()[0].setAccessible(true);
  }
}
