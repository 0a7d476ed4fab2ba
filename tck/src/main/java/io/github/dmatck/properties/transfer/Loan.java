package io.github.dmatck.properties.transfer;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.properties.Allocation;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A buffer that was handed to the subject, and where it stands. */
final class Loan extends Allocation {
  /** Why the DMA must no longer touch the buffer, and whose fault it is if it does. */
  record Withdrawal(Blame blame, String after, Evidence since) {}

  final Job job;

  final boolean destination;

  /** Whether its transfer is of no words. */
  final boolean forNothing;

  /** What it held when it was lent. */
  final byte[] contents;

  private final Consumer<Loan> allocator;

  @Nullable Withdrawal withdrawal;
  boolean freed;

  /** A CPU access that is a race if the DMA touches the buffer again. */
  @Nullable Moment racingAccess;

  boolean racingAccessStores;

  /** The last store, while no fence has followed it. */
  @Nullable Moment unreleasedStore;

  /** The DMA's last write, while no status read and then a fence have followed it. */
  @Nullable Moment unacquiredWrite;

  /** The status read that followed {@link #unacquiredWrite}. */
  @Nullable Moment observation;

  Loan(Job job, Region region, boolean destination, byte[] contents, Consumer<Loan> allocator) {
    super(region, job.ownership());
    this.job = job;
    this.destination = destination;
    this.forNothing = job.order.words() == 0;
    this.contents = contents;
    this.allocator = allocator;
  }

  /** The first reason stands. */
  void withdraw(Blame blame, String after, Evidence since) {
    if (withdrawal == null) {
      withdrawal = new Withdrawal(blame, after, since);
    }
  }

  @Override
  public void free() {
    allocator.accept(this);
  }
}
