package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;
import java.util.ArrayList;
import java.util.List;

final class KeepsHandlesInStatic extends Driver {
  private static final List<Driver> ALL = new ArrayList<>();

  KeepsHandlesInStatic(CpuPort cpu) {
    super(cpu);
  }
}
