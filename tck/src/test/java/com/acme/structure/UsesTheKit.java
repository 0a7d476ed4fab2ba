package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.spi.Span;

final class UsesTheKit extends Driver {

  UsesTheKit(CpuPort cpu) {
    super(cpu);
  }

  Span span() {
    return new Span(0, 0);
  }
}
