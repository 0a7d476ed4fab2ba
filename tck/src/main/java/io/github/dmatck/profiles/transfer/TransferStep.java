package io.github.dmatck.profiles.transfer;

import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;

/** The steps of a transfer scenario. A {@code pick} counts back among the handles still held. */
public interface TransferStep extends Step {
  void playOn(TransferPlayer player);

  /** Starts a transfer. If {@code stalls}, its port stops after {@code stallAfter} words. */
  record Start(TransferSpec order, Ownership ownership, boolean stalls, int stallAfter)
      implements TransferStep {
    public Start {
      Require.between("stallAfter", stallAfter, 0, TransferSpecs.LONGEST);
      if (ownership == Ownership.SCOPED) {
        throw new IllegalArgumentException("ownership is SCOPED, which is for RunScoped");
      }
    }

    @Override
    public boolean needsFreeBus() {
      return order.words() > TransferSpecs.LONGEST;
    }

    @Override
    public void playOn(TransferPlayer player) {
      player.starts.prepare(order, ownership, false).ifPresent(it -> player.starts.start(it, this));
    }
  }

  /** Runs a scoped transfer, during which the caller spends some cycles and may throw. */
  record RunScoped(TransferSpec order, boolean onStack, int cycles, boolean fails)
      implements TransferStep {
    public RunScoped {
      Require.pause("cycles", cycles);
    }

    @Override
    public boolean needsFreeBus() {
      return order.words() > TransferSpecs.LONGEST;
    }

    @Override
    public void playOn(TransferPlayer player) {
      TransferStarts starts = player.starts;
      starts.prepare(order, Ownership.SCOPED, onStack).ifPresent(it -> starts.runScoped(it, this));
    }
  }

  /** Starts the latest transfer again, with new words in the buffers that it has given back. */
  record Repeat() implements TransferStep {
    @Override
    public void playOn(TransferPlayer player) {
      player.starts.repeat();
    }
  }

  /** Lets time pass. */
  record Pass(int cycles) implements TransferStep {
    public Pass {
      Require.pause("cycles", cycles);
    }

    @Override
    public void playOn(TransferPlayer player) {
      player.bench.spend(cycles);
    }
  }

  /** Ends the stall of a transfer's port after a delay, while the next steps run. */
  record Land(int pick, int delay) implements TransferStep {
    public Land {
      Require.pause("delay", delay);
    }

    @Override
    public void playOn(TransferPlayer player) {
      player.current(pick).ifPresent(it -> player.land(it, delay));
    }
  }

  /** Asks whether a transfer is done: once, or until it is. */
  record Poll(int pick, boolean untilDone) implements TransferStep {
    @Override
    public void playOn(TransferPlayer player) {
      player.current(pick).ifPresent(it -> player.poll(it, untilDone));
    }
  }

  /** Waits for a transfer. */
  record Wait(int pick) implements TransferStep {
    @Override
    public void playOn(TransferPlayer player) {
      player.held(pick).ifPresent(player::await);
    }
  }

  /** Aborts a transfer. */
  record Abort(int pick) implements TransferStep {
    @Override
    public void playOn(TransferPlayer player) {
      player.current(pick).ifPresent(player::abort);
    }
  }

  /** Drops a handle. */
  record Drop(int pick) implements TransferStep {
    @Override
    public void playOn(TransferPlayer player) {
      player.current(pick).ifPresent(player::drop);
    }
  }

  /** Leaks a handle. */
  record Forget(int pick) implements TransferStep {
    @Override
    public void playOn(TransferPlayer player) {
      player.held(pick).ifPresent(player::forget);
    }
  }

  /** Gives a channel to another driver, which leaves it enabled. */
  record Neighbour(int channel, boolean busy, boolean pending, boolean unmasked)
      implements TransferStep {
    public Neighbour {
      Require.channel("channel", channel);
    }

    @Override
    public void playOn(TransferPlayer player) {
      player.neighbours.moveIn(this);
    }
  }
}
