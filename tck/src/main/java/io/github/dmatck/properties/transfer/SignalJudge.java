package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.dma.Dma;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration.Completion;

/** Judges how completions are delivered: XFER-8 and XFER-17. */
final class SignalJudge {
  private final Monitor monitor;
  private final Dma dma;
  private final Completion completion;

  SignalJudge(Monitor monitor, Dma dma, Completion completion) {
    this.monitor = monitor;
    this.dma = dma;
    this.completion = completion;
  }

  /** The subject called the job's callback, or its waker. */
  void signalled(Job job) {
    String whose = "the transfer on channel " + job.channel();
    boolean future = completion == Completion.FUTURE;
    Moment now = monitor.noteInSubject(() -> (future ? "wake " : "completion of ") + whose);
    if (future) {
      job.asleep = false;
    } else if (job.ownership() != Ownership.SCOPED && !job.order.faults()) {
      delivered(job, whose, now);
    }
  }

  private void delivered(Job job, String whose, Moment now) {
    Moment earlier = job.delivery;
    Moment cut = job.cutShort;
    if (cut != null) {
      monitor.report(
          Blame.on(Rule.XFER_8),
          whose + " was cut short, and then reported as completed",
          cut.shows("cut short"),
          now.shows("it never completed"));
    } else if (job.order.words() > 0 && (job.completed == null || dma.isBusy(job.channel()))) {
      Blame blame = job.followsOneCutShort ? Blame.on(Rule.XFER_8) : job.blame(Rule.XFER_17);
      String cause = job.followsOneCutShort ? ", after an earlier one there was cut short" : "";
      monitor.report(
          blame,
          whose + " was reported as completed before it had" + cause,
          now.shows("it has not completed"));
    } else if (earlier != null) {
      monitor.report(
          job.blame(Rule.XFER_17),
          "the completion of " + whose + " was delivered twice",
          earlier.shows("once"),
          now.shows("twice"));
    } else {
      job.delivery = now;
      monitor.reach(Rule.XFER_17);
    }
  }

  /** Tells whether the subject uses interrupts, and the job's channel has run to its end. */
  boolean isDue(Job job) {
    return completion != Completion.POLLED && job.completed != null && !dma.isBusy(job.channel());
  }

  /** Tells whether the caller has yet to be told of the job's end, and would go on sleeping. */
  boolean isAwaitingSignal(Job job) {
    return switch (completion) {
      case POLLED -> false;
      case CALLBACK -> job.delivery == null;
      case FUTURE -> job.asleep;
    };
  }

  /** Everything has come to rest, so a signal that is still awaited will never come. */
  void reportLost(Job job) {
    Moment end = job.completed;
    Moment now = monitor.note(() -> "nothing more will happen");
    String what = completion == Completion.FUTURE ? "never woke its task" : "was never signalled";
    monitor.reportAndStop(
        job.blame(Rule.XFER_17),
        "the transfer on channel " + job.channel() + " " + what,
        (end == null ? Moment.UNTRACED : end).shows("it completes"),
        now.shows("the caller sleeps for ever"));
  }
}
