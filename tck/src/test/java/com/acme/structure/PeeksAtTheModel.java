package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.chip.Rp2040;

final class PeeksAtTheModel extends Driver {

  PeeksAtTheModel(CpuPort cpu) {
    super(cpu);
  }

  int peek(Rp2040 chip) {
    return chip.sram().peek(0x2000_0000, 4);
  }
}
