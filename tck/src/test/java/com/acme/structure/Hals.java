package com.acme.structure;

import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.Sound;
import io.github.dmatck.hardware.Unsafe;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.spi.Span;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.List;

/** Marks the file of small HALs. They are not nested, or each would refer to all the others. */
public interface Hals {}

class Driver {
  static final Cleaner CLEANER = Cleaner.create();
  final CpuPort cpu;

  Driver(CpuPort cpu) {
    this.cpu = cpu;
  }

  final void stop() {
    cpu.store32(0x5000_0444, 1);
  }

  @Unsafe("take it before it dies")
  final void lend() {
    cpu.fence();
  }
}

final class Careful extends Driver {
  private static final int[] SIZES = {1, 2, 4};

  Careful(CpuPort cpu) {
    super(cpu);
  }

  @Sound("it is taken before this returns")
  int send() {
    CLEANER.register(this, () -> System.err.println("leaked"));
    lend();
    stop();
    return SIZES[0];
  }

  @Unsafe
  void lendAgain() {
    lend();
  }
}

final class PeeksAtTheModel extends Driver {

  PeeksAtTheModel(CpuPort cpu) {
    super(cpu);
  }

  int peek(Rp2040 chip) {
    return chip.sram().peek(0x2000_0000, 4);
  }
}

final class UsesTheKit extends Driver {

  UsesTheKit(CpuPort cpu) {
    super(cpu);
  }

  Span span() {
    return new Span(0, 0);
  }
}

final class ForcesAccess extends Driver {

  ForcesAccess(CpuPort cpu) {
    super(cpu);
  }

  void open() {
    cpu.getClass().getDeclaredFields()[0].setAccessible(true);
  }
}

final class StopsInFinalizer extends Driver {

  StopsInFinalizer(CpuPort cpu) {
    super(cpu);
  }

  @Override
  @SuppressWarnings({"deprecation", "removal", "checkstyle:NoFinalizer"})
  protected void finalize() {
    stop();
  }
}

final class StopsInCleanerLambda extends Driver {

  StopsInCleanerLambda(CpuPort cpu) {
    super(cpu);
  }

  void guard(Object handle) {
    CLEANER.register(handle, () -> stop());
  }
}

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

final class CanBeCloned extends Driver implements Cloneable {

  CanBeCloned(CpuPort cpu) {
    super(cpu);
  }
}

final class HasPublicField extends Driver {
  public int address;

  HasPublicField(CpuPort cpu) {
    super(cpu);
  }
}

final class KeepsHandlesInStatic extends Driver {
  private static final List<Driver> ALL = new ArrayList<>();

  KeepsHandlesInStatic(CpuPort cpu) {
    super(cpu);
  }
}

final class HidesUnsafeCall extends Driver {

  HidesUnsafeCall(CpuPort cpu) {
    super(cpu);
  }

  Runnable send() {
    return this::lend;
  }
}

final class GivesNoReason extends Driver {

  GivesNoReason(CpuPort cpu) {
    super(cpu);
  }

  @Sound(" ")
  void send() {
    lend();
  }
}
