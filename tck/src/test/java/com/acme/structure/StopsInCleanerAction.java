package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;

final class StopsInCleanerAction extends Driver {

  StopsInCleanerAction(CpuPort cpu) {
    super(cpu);
  }

  void guard(Object handle) {
    CLEANER.register(handle, new Stop(this));
  }

  private record Stop(Driver driver) implements Runnable {
    @Override
    public void run() {
      driver.stop();
    }
  }
}
