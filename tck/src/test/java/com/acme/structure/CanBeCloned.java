package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;

final class CanBeCloned extends Driver implements Cloneable {

  CanBeCloned(CpuPort cpu) {
    super(cpu);
  }
}
