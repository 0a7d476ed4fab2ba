package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.Sound;

final class GivesNoReason extends Driver {

  GivesNoReason(CpuPort cpu) {
    super(cpu);
  }

  @Sound(" ")
  void send() {
    lend();
  }
}
