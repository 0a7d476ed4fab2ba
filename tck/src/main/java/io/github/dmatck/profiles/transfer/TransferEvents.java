package io.github.dmatck.profiles.transfer;

import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.lending.LoanEvents;
import org.jspecify.annotations.Nullable;

/** What the player of the transfer profile publishes, besides what the bench and the lender do. */
interface TransferEvents extends LoanEvents {
  /** A start or a scoped call has returned. */
  record Accepted(TransferState transfer, Call call) {}

  /** A start or a scoped call has thrown or panicked. */
  record Refused(TransferState transfer, Answer<?> answer) {}

  /** A transfer that met a bus error has ended, and the call has told of an error or not. */
  record EndedInFault(Call call, boolean reported) {}

  /** The subject's allocator has handed out a channel, which somebody may have {@code already}. */
  record Claimed(int channel, boolean already) {}

  /** The subject has given a channel up. */
  record Released(int channel, @Nullable TransferState last) {}

  /** The subject says that so many of a transfer's words have landed. */
  record ProgressReported(TransferState transfer, long words) {}

  /**
   * The subject called a transfer's callback to tell of a failure, as it may have {@code before}.
   */
  record FailureSignalled(TransferState transfer, @Nullable Moment before) {}

  /** The subject told of the end of a late stop as it tells of a completion. */
  record StopSignalled(TransferState transfer) {}

  /** The subject called a transfer's callback; {@code before} is its proper delivery, if any. */
  record CalledBack(TransferState transfer, boolean early, @Nullable Moment before) {}

  record Woken(TransferState transfer) {}

  /** Everything has come to rest, and the caller still sleeps. */
  record NeverSignalled(TransferState transfer) {}

  /** Everything has come to rest, or the transfer's buffers are about to be lent again. */
  record AtRest(TransferState transfer) {}

  /** The caller of a wait loaded other words than the destination holds. */
  record StaleWordsSeen(TransferState transfer) {}

  record ScenarioEnded() {}

  /** Another driver has taken a channel. */
  record NeighbourArrived(int channel, boolean busy, boolean pending, boolean unmasked) {}

  /** The subject is about to take the DMA's interrupts, so the other drivers mask theirs. */
  record NeighboursMasked() {}

  /** The CPU is about to write a register, in a call about a transfer or else in a handler. */
  record RegisterWrite(@Nullable Call call) {}

  /** That write is to the DMA, from a call about a transfer. */
  record Commanding(Call call, ChipObserver.Command command, int channels) {}

  /** A call about a transfer has made its first access to the DMA's registers. */
  record DmaTouched(Call call) {}

  /**
   * A channel has accepted a trigger, from channel {@code source} if that is not negative.
   *
   * @param transfer the latest one on the channel
   * @param call the call about a transfer that the CPU is working for
   */
  record Triggered(
      int channel, int source, @Nullable TransferState transfer, @Nullable Call call) {}

  record ChannelEnded(@Nullable TransferState transfer) {}
}
