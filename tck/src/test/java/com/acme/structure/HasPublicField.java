package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;

final class HasPublicField extends Driver {
  public int address;

  HasPublicField(CpuPort cpu) {
    super(cpu);
  }
}
