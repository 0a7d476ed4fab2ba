package io.github.dmatck.program.duties;

import static io.github.dmatck.hardware.sim.Master.MOST_CHANNELS;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.hardware.sim.ChipObserver.Ending;
import io.github.dmatck.hardware.sim.ChipObserver.Loss;
import io.github.dmatck.hardware.sim.ChipObserver.Setting;
import org.jspecify.annotations.Nullable;

/** USE-11: data is lost or invented at a FIFO. */
final class LostWords extends DutyCheck {
  private final @Nullable Where[] pauses = new Where[MOST_CHANNELS];

  /** For each channel, an overflow that leaves a gap in its data if it reads another word. */
  private final @Nullable Gap[] gaps = new Gap[MOST_CHANNELS];

  /** The channels whose running transfer has had its first loss. */
  private int known;

  private record Gap(DutyViolation violation, long wordsBefore) {}

  LostWords(RunState run) {
    super(run);
  }

  @Override
  void programmed(int channel, Setting setting, int old, int value, Where where, boolean byCpu) {
    if (!channels.isPaused(channel)) {
      pauses[channel] = null;
    } else if (pauses[channel] == null) {
      pauses[channel] = where;
    }
  }

  @Override
  void ended(ChannelRun transfer) {
    known &= ~transfer.bit();
    confirm(transfer);
  }

  @Override
  void finish(boolean cpuHasStopped) {
    channels.latest().forEach(this::confirm);
  }

  /** Takes a loss at the FIFO of a request, which need not be the transfer's own. */
  void lost(ChannelRun transfer, int request, Loss loss, long cycle) {
    if (loss == Loss.FLUSHED) {
      flushed(transfer, request);
      return;
    }
    // What overflows before a capture's first word is no part of it.
    if ((known & transfer.bit()) != 0 || (loss == Loss.OVERFLOWED && transfer.reads.done == 0)) {
      return;
    }
    known |= transfer.bit();
    String fifo = "the " + dreqs.name(request) + " FIFO";
    if (loss == Loss.OVERFLOWED) {
      DutyViolation violation = overflow(transfer, fifo).at(cycle, fifo + " overflows");
      gaps[transfer.channel] = new Gap(violation, transfer.reads.done);
    } else if (loss == Loss.WROTE_FULL) {
      String deed = "writes to " + fifo + " while it is full";
      violations.add(misstep(transfer, request, deed + ", so the word is lost.").at(cycle, deed));
    } else {
      String deed = "reads " + fifo + " while it is empty";
      DutyViolation violation =
          misstep(transfer, request, deed + ", and gets a word that nobody sent.");
      boolean drains = !transfer.isPaced() && transfer.writes.step == 0;
      violation.at(cycle, deed);
      violations.add(
          drains && transfer.writes.isInSram() && transfer.count > 1
              ? violation.asWarning("It keeps none, so it may only drain the FIFO.")
              : violation);
    }
  }

  /** Whoever aborts a transfer means to lose the rest of it. */
  private void flushed(ChannelRun transfer, int request) {
    if (transfer.ending == Ending.COMPLETED) {
      violations.add(
          violations
              .draft(
                  Duty.USE_11,
                  transfer,
                  "has ended, but its last words are still in the "
                      + dreqs.name(request)
                      + " FIFO when the port is disabled, so they are lost.",
                  "Wait for the STOP before the port is disabled, as it is for a new address."
                      + " A channel ends as its last word enters the FIFO.")
              .against(
                  new DutyViolation.Rival(
                      memory.here(), "The port was disabled", "disables the port")));
    }
  }

  private DutyViolation misstep(ChannelRun transfer, int request, String message) {
    boolean isOwn = transfer.request == request;
    return violations.draft(
        Duty.USE_11,
        transfer,
        isOwn ? message : message + " " + pace(transfer),
        isOwn
            ? "Leave the FIFO to this channel while it runs. The CPU or another channel has used"
                + " what its request had promised."
            : Pacing.cure(transfer, dreqs));
  }

  private DutyViolation overflow(ChannelRun transfer, String fifo) {
    Where pause = pauses[transfer.channel];
    if (pause == null) {
      String message = "is too slow for " + fifo + ", which overflows. " + pace(transfer);
      return violations.draft(Duty.USE_11, transfer, message, Pacing.cure(transfer, dreqs));
    }
    return violations
        .draft(
            Duty.USE_11,
            transfer,
            "is paused while " + fifo + " overflows, so its data has a gap.",
            "Let a channel that receives run on, or stop the peripheral before the pause.")
        .against(new DutyViolation.Rival(pause, "The channel was paused", "pauses the channel"));
  }

  private void confirm(ChannelRun transfer) {
    Gap gap = gaps[transfer.channel];
    gaps[transfer.channel] = null;
    if (gap != null && transfer.reads.done > gap.wordsBefore()) {
      violations.add(gap.violation());
    }
  }

  private String pace(ChannelRun transfer) {
    return transfer.isPaced()
        ? "It is paced by " + dreqs.name(transfer.request) + "."
        : "Nothing paces it.";
  }
}
