package io.github.dmatck.properties.serial;

import io.github.dmatck.hardware.bus.ChipObserver;
import io.github.dmatck.hardware.bus.MemoryMap;
import io.github.dmatck.lending.Lender;
import io.github.dmatck.lending.Loan;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Preemption;
import io.github.dmatck.properties.StormDetector;
import io.github.dmatck.spi.Ownership;
import org.jspecify.annotations.Nullable;

/** Follows the bus for one driver, and lends the buffers of its calls. */
final class SerialBus extends Lender {
  final Preemption preemption;
  private final StormDetector storms;
  @Nullable Exchange latest;

  /** Runs once, at the next trigger of any channel. */
  @Nullable Runnable onTrigger;

  SerialBus(Bench bench) {
    super(bench);
    storms = new StormDetector(bench);
    preemption = new Preemption(bench.chip(), monitor);
  }

  /** Lends a buffer that holds {@code data} or, as a destination, differs from it everywhere. */
  Loan lend(Exchange call, String name, boolean destination, byte[] data, int skew) {
    Region region = monitor.shadow().allocate(name, data.length, 1, skew, false);
    return lend(call, region, Ownership.BORROWED, destination, data, data.length);
  }

  @Override
  protected @Nullable Exchange borrowerOf(int channel) {
    return latest;
  }

  /** A driver may have one channel program another, so any register will do. */
  @Override
  protected boolean isNamed(int address) {
    return Integer.compareUnsigned(address, MemoryMap.APB_BASE) >= 0;
  }

  @Override
  public long needsEveryPollFrom() {
    return preemption.countsAccesses() ? 0 : Long.MAX_VALUE;
  }

  @Override
  public void registerRead(int address) {
    preemption.registerAccess(false);
  }

  @Override
  public void registerWrite(int address, int value) {
    preemption.registerAccess(true);
  }

  @Override
  public void exceptionEntered() {
    storms.entered();
  }

  @Override
  public void exceptionReturned() {
    storms.returned();
  }

  @Override
  public void ended(int channel, ChipObserver.Ending ending) {
    storms.transferEnded();
  }

  @Override
  public void triggered(int channel, int source) {
    super.triggered(channel, source);
    if (latest != null) {
      latest.triggered = true;
    }
    Runnable action = onTrigger;
    onTrigger = null;
    if (action != null) {
      action.run();
    }
  }
}
