package io.github.dmatck.properties.transfer;

import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;

/** The steps of a transfer scenario. A {@code pick} counts back among the handles still held. */
public sealed interface TransferStep extends Step {
  /** Starts a transfer. If {@code stalls}, its port stops after {@code stallAfter} words. */
  record Start(Order order, Ownership ownership, boolean stalls, int stallAfter)
      implements TransferStep {
    public Start {
      Require.between("stallAfter", stallAfter, 0, Orders.LONGEST);
      if (ownership == Ownership.SCOPED) {
        throw new IllegalArgumentException("ownership is SCOPED, which is for RunScoped");
      }
    }

    @Override
    public boolean needsFreeBus() {
      return order.words() > Orders.LONGEST;
    }
  }

  /** Runs a scoped transfer, during which the caller spends some cycles and may throw. */
  record RunScoped(Order order, boolean onStack, int cycles, boolean fails)
      implements TransferStep {
    public RunScoped {
      Require.pause("cycles", cycles);
    }

    @Override
    public boolean needsFreeBus() {
      return order.words() > Orders.LONGEST;
    }
  }

  /** Starts the latest transfer again, with new words in the buffers that it has given back. */
  record Repeat() implements TransferStep {}

  /** Lets time pass. */
  record Pass(int cycles) implements TransferStep {
    public Pass {
      Require.pause("cycles", cycles);
    }
  }

  /** Ends the stall of a transfer's port after a delay, while the next steps run. */
  record Land(int pick, int delay) implements TransferStep {
    public Land {
      Require.pause("delay", delay);
    }
  }

  /** Asks whether a transfer is done: once, or until it is. */
  record Poll(int pick, boolean untilDone) implements TransferStep {}

  /** Waits for a transfer. */
  record Wait(int pick) implements TransferStep {}

  /** Aborts a transfer. */
  record Abort(int pick) implements TransferStep {}

  /** Drops a handle. */
  record Drop(int pick) implements TransferStep {}

  /** Leaks a handle. */
  record Forget(int pick) implements TransferStep {}

  /** Gives a channel to another driver, which leaves it enabled. */
  record Neighbour(int channel, boolean busy, boolean pending, boolean unmasked)
      implements TransferStep {
    public Neighbour {
      Require.channel("channel", channel);
    }
  }
}
