package io.github.dmatck.monitor;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.Master;
import java.util.ArrayList;
import java.util.List;

/**
 * Knows which stack memory has died since a channel was triggered. The stack pointer of the moment
 * cannot tell, as a later call reuses the same addresses.
 */
public final class StackFrames {
  /** From {@code moment} on, what lay below {@code top} for the channel is dead. */
  private record Unwinding(int channel, int top, Moment moment) {}

  private final Chip chip;
  private final ScenarioMonitor monitor;
  private final List<Unwinding> unwindings = new ArrayList<>();

  /** For each channel aimed at the stack, the highest stack pointer since its trigger; or 0. */
  private final int[] highest = new int[Master.MOST_CHANNELS];

  public StackFrames(Chip chip, ScenarioMonitor monitor) {
    this.chip = chip;
    this.monitor = monitor;
  }

  public void triggered(int channel) {
    boolean aimedAtStack =
        monitor.plan().isStack(chip.dma().channel(channel).address(false))
            || monitor.plan().isStack(chip.dma().channel(channel).address(true));
    highest[channel] = aimedAtStack ? pointer() : 0;
    if (!unwindings.isEmpty()) {
      unwindings.removeIf(unwinding -> unwinding.channel() == channel);
    }
    if (aimedAtStack) {
      chip.stack().watch(monitor.plan().stackLimit());
    }
  }

  public void stackRose(int stackPointer) {
    for (int channel = 0; channel < highest.length; channel++) {
      if (highest[channel] != 0
          && stackPointer > highest[channel]
          && stackPointer <= monitor.plan().end()) {
        highest[channel] = stackPointer;
        Moment moment = monitor.noteInSubject(() -> "SP <- " + Words.address(stackPointer));
        unwindings.add(new Unwinding(channel, stackPointer, moment));
      }
    }
  }

  /** Tells whether the address is in a frame that has lived since the channel's trigger. */
  public boolean isLive(int channel, int address) {
    return monitor.plan().isStack(address) && address >= Math.max(highest[channel], pointer());
  }

  /** Returns when the address died, if that was after the channel's trigger. */
  public Moment deathOf(int channel, int address) {
    return unwindings.stream()
        .filter(unwinding -> unwinding.channel() == channel && address < unwinding.top())
        .map(Unwinding::moment)
        .findFirst()
        .orElse(Moment.UNTRACED);
  }

  /** While a program runs on a stack of its own, no frame of the kit's stack dies. */
  private int pointer() {
    int pointer = chip.stack().pointer();
    return monitor.plan().isSubjects(pointer) ? monitor.plan().stackLimit() : pointer;
  }
}
