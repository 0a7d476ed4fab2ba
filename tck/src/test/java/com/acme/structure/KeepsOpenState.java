package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

final class KeepsOpenState {
  private KeepsOpenState() {}

  static Object open(CpuPort cpu) {
    return new Handle(cpu);
  }

  private static class Base {
    public int inherited;
  }

  private static final class Handle extends Base {
    private static final AtomicInteger COUNT = new AtomicInteger();
    private static final BitSet CLAIMS = new BitSet();
    private static final Handle[] ALL = new Handle[12];
    private static int counter;

    public final List<Integer> queue = new ArrayList<>();
    private final CpuPort cpu;

    Handle(CpuPort cpu) {
      this.cpu = cpu;
      counter++;
      COUNT.incrementAndGet();
      CLAIMS.set(0);
    }
  }
}
