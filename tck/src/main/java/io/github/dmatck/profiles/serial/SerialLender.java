package io.github.dmatck.profiles.serial;

import io.github.dmatck.ledger.Policy;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.profiles.lending.Lender;
import io.github.dmatck.spi.Ownership;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the bus for one driver, and lends the buffers of its calls. */
final class SerialLender extends Lender {
  private final DeclaredDriver driver;
  @Nullable Exchange latest;

  /** The latest call that had words to move. The DMA may go on with them in a flush. */
  private @Nullable Exchange moving;

  SerialLender(Bench bench, DeclaredDriver driver) {
    super(bench, driver.describe(), Policy.ANY_LOOK);
    // A step that holds a call up counts only true register accesses.
    cues.ignoreInterrupts();
    this.driver = driver;
  }

  void begin(Exchange call) {
    latest = call;
    call.previous = moving;
    if (call.hasWords()) {
      moving = call;
    }
  }

  void end(Exchange call) {
    call.ended = true;
    if (call.hasWords() && !call.givenUp) {
      monitor.dmaUse().asked(kindOf(call));
    }
  }

  private Object kindOf(Exchange call) {
    return List.of(driver.index(), call.operation);
  }

  /** Lends a buffer that holds {@code data} or, as a destination, differs from it everywhere. */
  BufferLoan lend(Exchange call, String name, boolean destination, byte[] data, int skew) {
    int size = driver.wordSize();
    KitRegion region =
        monitor.shadow().allocate(name, data.length / size, size, skew & -size, false);
    return lend(call, region, Ownership.BORROWED, destination, data, region.words());
  }

  @Override
  protected @Nullable Exchange borrowerOf(int channel) {
    return latest;
  }

  /** A driver may have one channel program another, so any register will do. */
  @Override
  protected boolean isNamed(int address) {
    return bench.chip().blockOf(address) != 0;
  }

  /** A channel that copies or checks the words, while the CPU feeds the port, shows nothing. */
  @Override
  protected boolean isWork(int address) {
    return driver.owns(bench.chip(), address);
  }

  @Override
  public void dmaAccess(int channel, @Nullable KitRegion region, int address, boolean write) {
    Exchange call = moving;
    // A UART's two directions know nothing of each other.
    if (call != null
        && !call.usedDma
        && isWork(address)
        && (!driver.isUart() || write != call.receives())) {
      call.usedDma = true;
      monitor.dmaUse().served(kindOf(call));
      if (call.ended) {
        bench.publish(new SerialEvents.EndedWithDma(call));
      }
    }
    super.dmaAccess(channel, region, address, write);
  }

  @Override
  public void triggered(int channel, int source) {
    super.triggered(channel, source);
    if (latest != null) {
      latest.triggered = true;
    }
  }
}
