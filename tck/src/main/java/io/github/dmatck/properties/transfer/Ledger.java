package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.rules.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The transfers of one scenario, their buffers, and the call that the subject is in. */
final class Ledger {
  /** Each has a test port of its own, and one is left for the neighbours. */
  static final int MOST_JOBS = 7;

  static final int MOST_HELD = 3;

  /** A call about {@code job}, of the kind that {@code rule} is about. */
  record Call(Job job, Rule rule) {}

  final List<Job> jobs = new ArrayList<>();

  /** In the order of their regions, which are the only ones in a scenario. */
  Loan[] loans = {};

  /** For each channel, the transfer that last triggered it. */
  final @Nullable Job[] running = new Job[DmaRegisters.CHANNELS];

  @Nullable Call call;

  /** How many interrupt handlers are active. */
  int handlers;

  /**
   * Returns the call whose code is running. A handler works for every channel, not for the call.
   */
  @Nullable Call callOnCpu() {
    return handlers == 0 ? call : null;
  }

  Loan loanOf(Region region) {
    return loans[region.index()];
  }

  /** Takes the place of any earlier loan of its region. */
  void add(Loan loan) {
    int index = loan.region.index();
    loans = Arrays.copyOf(loans, Math.max(loans.length, index + 1));
    loans[index] = loan;
  }

  boolean isFull() {
    return jobs.size() == MOST_JOBS || held().size() == MOST_HELD;
  }

  /** Returns the latest transfer, if it has given back its buffers and its channel is free. */
  @Nullable Job repeatable() {
    if (jobs.isEmpty() || isFull()) {
      return null;
    }
    Job last = jobs.get(jobs.size() - 1);
    boolean givenBack =
        (last.fate == Job.Fate.FINISHED || last.fate == Job.Fate.ABORTED)
            && last.loans.stream().noneMatch(loan -> loan.freed);
    return givenBack && !last.order.faults() && !isTaken(last.channel()) ? last : null;
  }

  /** Returns the last transfer on the channel that was not refused. */
  @Nullable Job latestOn(int channel) {
    for (int index = jobs.size() - 1; index >= 0; index--) {
      Job job = jobs.get(index);
      if (job.channel() == channel && job.fate != Job.Fate.REFUSED) {
        return job;
      }
    }
    return null;
  }

  /** Returns the transfers whose handles the kit holds, newest first. */
  List<Job> held() {
    List<Job> held = new ArrayList<>(MOST_HELD);
    for (int index = jobs.size() - 1; index >= 0; index--) {
      if (jobs.get(index).fate == Job.Fate.HELD) {
        held.add(jobs.get(index));
      }
    }
    return held;
  }

  /** Tells whether a transfer on the channel has not been waited for or aborted. */
  boolean isTaken(int channel) {
    for (Job job : jobs) {
      if (job.holds(channel)) {
        return true;
      }
    }
    return false;
  }

  /** A channel has one error flag, so of two transfers that share it either may get the error. */
  boolean wouldConfuseErrors(Order order, int channel) {
    for (Job job : jobs) {
      if (job.holds(channel) && (order.faults() || job.order.faults())) {
        return true;
      }
    }
    return false;
  }

  /** Returns the first channel from {@code wanted} on that is neither taken nor in the mask. */
  int freeChannel(int wanted, int reserved) {
    for (int ahead = 0; ahead < DmaRegisters.CHANNELS; ahead++) {
      int channel = (wanted + ahead) % DmaRegisters.CHANNELS;
      if (!isTaken(channel) && (reserved & 1 << channel) == 0) {
        return channel;
      }
    }
    throw new IllegalStateException("there are more channels than transfers and neighbours");
  }
}
