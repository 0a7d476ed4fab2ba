package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.chips.Chip;

final class PeeksAtTheModel extends Driver {

  PeeksAtTheModel(CpuPort cpu) {
    super(cpu);
  }

  int peek(Chip chip) {
    return chip.sram().peek(0x2000_0000, 4);
  }
}
