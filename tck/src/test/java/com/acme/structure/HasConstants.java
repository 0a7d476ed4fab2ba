package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Has static and public fields, none of which is state. */
final class HasConstants extends Driver {
  public static final Comparator<HasConstants> BY_STATE = Comparator.comparingInt(it -> it.state);
  public static final List<Integer> SIZES = List.of(1, 2, 4);
  public static final int[] SHIFTS = {0, 1, 2};
  private static final List<String> NAMES = new ArrayList<>();
  private static final Logger LOG = Logger.getLogger("dma");
  private static final AtomicIntegerFieldUpdater<HasConstants> STATE =
      AtomicIntegerFieldUpdater.newUpdater(HasConstants.class, "state");
  private static int base = 0x5000_0000;

  static {
    NAMES.add("byte");
  }

  public final List<String> names = Collections.unmodifiableList(new ArrayList<>(NAMES));
  private volatile int state;

  HasConstants(CpuPort cpu) {
    super(cpu);
  }

  void describe(List<String> words) {
    LOG.setLevel(Level.FINE);
    STATE.set(this, base + SHIFTS[0]);
    words.add(NAMES.get(0));
    words.addAll(NAMES);
  }
}
