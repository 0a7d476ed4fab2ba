package com.acme.structure;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.CpuPort;

final class PeeksAtTheModel extends Driver {

  PeeksAtTheModel(CpuPort cpu) {
    super(cpu);
  }

  int peek(Chip chip) {
    return chip.sram().peek(0x2000_0000, 4);
  }
}
