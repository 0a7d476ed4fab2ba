package io.github.dmatck.profiles.transfer;

import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import org.jspecify.annotations.Nullable;

/** The caller's end of one transfer's callback or waker. */
final class Signals {
  private final Bench bench;
  private final TransferState transfer;
  private final Completion completion;
  private @Nullable Moment delivery;
  private boolean asleep;
  private @Nullable Moment failed;

  Signals(Bench bench, TransferState transfer, Completion completion) {
    this.bench = bench;
    this.transfer = transfer;
    this.completion = completion;
  }

  void receive(boolean failure) {
    String what =
        completion == Completion.FUTURE ? "wake " : failure ? "failure of " : "completion of ";
    Moment now = bench.monitor().noteInSubject(() -> what + whose());
    if (completion == Completion.FUTURE) {
      bench.publish(new TransferEvents.Woken(transfer));
      asleep = false;
    } else if (failure || transfer.spec.faults() || (transfer.isStopping() && delivery == null)) {
      // Such a signal says only that the transfer is over.
      Moment before = failed;
      delivery = now;
      if (failure) {
        failed = now;
        bench.publish(new TransferEvents.FailureSignalled(transfer, before));
      } else if (transfer.isStopping()) {
        bench.publish(new TransferEvents.StopSignalled(transfer));
      }
    } else if (transfer.ownership() != Ownership.SCOPED) {
      boolean early =
          transfer.spec.words() > 0 && (transfer.activity.completed() == null || transfer.isBusy());
      if (bench.publish(new TransferEvents.CalledBack(transfer, early, delivery))) {
        delivery = now;
      }
    }
  }

  /** Says whether a future is pending, and has not been woken since. */
  void setAsleep(boolean asleep) {
    this.asleep = asleep;
  }

  /** Tells whether the caller has yet to be told of the end, and would go on sleeping. */
  boolean isAwaited() {
    return switch (completion) {
      case POLLED -> false;
      case CALLBACK -> delivery == null;
      case FUTURE -> asleep;
    };
  }

  boolean toldOfFailure() {
    return failed != null;
  }

  String whose() {
    return transfer.dmaChannel() == ChannelClaims.NONE
        ? "a transfer that has triggered no channel"
        : "the transfer on " + transfer.describeChannel();
  }
}
