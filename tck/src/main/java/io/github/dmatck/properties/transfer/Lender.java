package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Labels;
import io.github.dmatck.properties.Patterns;
import io.github.dmatck.spi.Ownership;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns an order into a job: finds a channel, fills the buffers and feeds the port. */
final class Lender {
  /** Words that a port offers beyond the order, to show a subject that takes too many. */
  private static final int SPARE_WORDS = 4;

  private final Rp2040 chip;
  private final Monitor monitor;
  private final Ledger ledger;
  private final TransferWatcher watcher;

  /** Finds the memory for a job's source or destination. */
  private interface Regions {
    Region of(Job job, boolean destination);
  }

  Lender(Rp2040 chip, Monitor monitor, Ledger ledger, TransferWatcher watcher) {
    this.chip = chip;
    this.monitor = monitor;
    this.ledger = ledger;
    this.watcher = watcher;
  }

  /** Returns null if the scenario has no room for the transfer, or could not judge it. */
  @Nullable Job prepare(Order order, Ownership ownership, boolean onStack) {
    if (ledger.isFull() || !monitor.shadow().hasRoom(order.bytesOfMemory(), false)) {
      return null;
    }
    int index = ledger.jobs.size();
    int channel =
        order.sameChannel() && index > 0
            ? ledger.jobs.get(index - 1).channel()
            : ledger.freeChannel(order.channel(), watcher.neighbours.channels());
    if (ledger.wouldConfuseErrors(order, channel)) {
      return null;
    }
    boolean fitsStack = onStack && monitor.shadow().hasRoom(order.bytesOfMemory(), true);
    return prepare(
        order,
        channel,
        ownership,
        (job, destination) ->
            monitor
                .shadow()
                .allocate(
                    job.name(destination ? "dst" : "src"),
                    destination ? order.destinationWords() : order.sourceWords(),
                    order.wordSize(),
                    destination ? order.destinationSkew() : order.sourceSkew(),
                    fitsStack));
  }

  private Job prepare(Order order, int channel, Ownership ownership, Regions regions) {
    int index = ledger.jobs.size();
    int size = order.wordSize();
    int longest = Math.max(order.sourceWords(), order.destinationWords()) + SPARE_WORDS;
    byte[] noise = Patterns.noise(longest * size, index);
    byte[] payload = Arrays.copyOf(noise, order.words() * size);
    Job job = new Job(index, order, channel, ownership, chip.port(index), payload);
    job.listener = watcher.signals::signalled;
    if (order.readsMemory()) {
      lend(job, false, Arrays.copyOf(noise, order.sourceWords() * size), regions);
    } else {
      job.port.feed(Patterns.words(noise, size));
    }
    if (order.writesMemory()) {
      byte[] stale = Patterns.complement(Arrays.copyOf(noise, order.destinationWords() * size));
      lend(job, true, stale, regions);
    }
    return job;
  }

  /** Returns a job like {@code last}, with the same buffers and other words. */
  Job again(Job last) {
    last.repeated = true;
    return prepare(
        last.order,
        last.channel(),
        last.ownership(),
        (job, destination) -> last.loans.get(destination ? last.loans.size() - 1 : 0).region);
  }

  /** Says what the job asks for: "channel 0, port -> dst of 2 bytes at 0x20010020, owned". */
  static String describe(Job job) {
    Order order = job.order;
    String port = order.faults() ? "an unmapped address" : job.name("port");
    String source = order.readsMemory() ? describe(job.loans.get(0)) : port;
    String destination = order.writesMemory() ? describe((Loan) job.destination()) : port;
    return "channel %s, %s -> %s, %s"
        .formatted(job.channel(), source, destination, Labels.of(job.ownership()));
  }

  private static String describe(Loan loan) {
    Region region = loan.region;
    String length = Words.amount(region.words(), region.wordSize());
    return region.name() + " of " + length + " at " + Words.address(region.address());
  }

  private void lend(Job job, boolean destination, byte[] contents, Regions regions) {
    Region region = regions.of(job, destination);
    chip.sram().write(region.address(), contents);
    Loan loan = new Loan(job, region, destination, contents, watcher.memory::freed);
    loan.unreleasedStore = monitor.note(() -> "the caller fills " + region.name());
    job.loans.add(loan);
    ledger.add(loan);
  }
}
