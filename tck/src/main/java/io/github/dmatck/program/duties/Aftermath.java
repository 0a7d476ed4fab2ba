package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Timing;
import io.github.dmatck.hardware.arm.Rest;
import io.github.dmatck.hardware.blocks.usb.UsbHost;
import io.github.dmatck.hardware.dma.Outlook;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What follows a program's end: the DMA runs on without the CPU, or a vigil looks for life. */
public final class Aftermath extends RunState {
  /** The standing of a program that goes on by itself. */
  public static final Standing ALIVE = new Standing("", false, occasion -> Optional.empty());

  private final Completions completions;
  private boolean cpuHasStopped;

  /** The channels that have run out of what the CPU had prepared for them. */
  private int orphans;

  private @Nullable Vigil vigil;

  /**
   * How a program stands once its time is up.
   *
   * @param stuckOn what it waits for in vain, as the object of a sentence; or empty
   * @param isIdle whether it is in a loop that nothing ends
   * @param finding gives the duty that it breaks by waiting, on an occasion
   */
  public record Standing(
      String stuckOn, boolean isIdle, Function<Finding.Occasion, Optional<Finding>> finding) {}

  Aftermath(RunState run, Completions completions) {
    super(run);
    this.completions = completions;
  }

  /** Says that the CPU runs no more, so that no handler can be blamed for what follows. */
  public void stopCpu() {
    chip.freezeOtherCores();
    cpuHasStopped = true;
  }

  /** Stops the channels that only the CPU could have kept going, and tells whether any moves. */
  public boolean runsOn() {
    if (orphans != 0) {
      chip.dma().abort(orphans);
    }
    return channels.latest().stream()
        .anyMatch(it -> it.isRunning() && channels.outlook(it).state() == Outlook.State.COMING);
  }

  /** Returns the standing of a program that a handler has held for at least so many cycles. */
  public Optional<Standing> storm(long cycles) {
    return Optional.ofNullable(handlers.storm(cycles))
        .map(storm -> standing(HopelessWaits.of(storm, channels, violations), false, storm.exit()));
  }

  /** Begins to look for life. The caller runs the program on, and then asks for the standing. */
  public void beginVigil(UsbHost usb) {
    vigil = new Vigil(this, completions, usb);
  }

  /** Returns the channels that something may be waiting for in vain. */
  public int suspects() {
    int suspects = 0;
    if (vigil != null) {
      vigil.update();
      for (ChannelRun transfer : vigil.starved) {
        boolean isCrossed = Pacing.isCrossed(transfer, dreqs);
        suspects |= !vigil.hasListened() || isCrossed ? transfer.bit() : 0;
      }
      for (ChannelRun transfer : vigil.unheeded) {
        boolean hasHandler = handlers.hasUnused();
        suspects |= !vigil.hasListened() && (hasHandler || !vigil.hasWritten) ? transfer.bit() : 0;
      }
    }
    return suspects;
  }

  /** Tells whether the vigil has seen the program or the DMA do anything. */
  public boolean hasSeenLife() {
    return vigil == null || vigil.hasWritten || vigil.hasListened() || vigil.hasMoved();
  }

  /** Ends the vigil, and leaves the CPU unfit to go on. A short one convicts no channel. */
  public Standing standing(boolean wasLong) {
    Vigil ended = vigil;
    Repose repose = Repose.of(chip, memory);
    vigil = null;
    HopelessWaits.Verdict verdict = HopelessWaits.Verdict.ALIVE;
    if (ended != null) {
      ended.update();
      if (!wasLong) {
        ended.starved.clear();
        ended.unheeded.clear();
      }
      verdict = new HopelessWaits(this, completions, ended, repose).judge();
    }
    return standing(verdict, repose.rest().kind() == Rest.Kind.IDLE, repose.where());
  }

  /** A wait on the DMA that no transfer explains is USE-9's if only a slow bus brings it on. */
  private Standing standing(HopelessWaits.Verdict verdict, boolean isIdle, Where where) {
    DutyViolation violation = verdict.violation();
    return new Standing(
        verdict.stuck(),
        isIdle,
        occasion -> {
          if (violation != null) {
            return Optional.of(violation.describe(symbols, occasion));
          }
          return verdict.isOnDma() && occasion.timing().equals(Timing.USUAL)
              ? Optional.of(HopelessWaits.unexplained(verdict, where.ownPlaces(symbols), occasion))
              : Optional.empty();
        });
  }

  boolean cpuHasStopped() {
    return cpuHasStopped;
  }

  /** Tells whether a transfer is one that the CPU would have set up anew, had it not stopped. */
  boolean disowns(ChannelRun transfer, boolean isRearmed) {
    if (cpuHasStopped
        && !isRearmed
        && (transfer.reads.step | transfer.writes.step) != 0
        && channels.isAttended(transfer.channel)) {
      orphans |= channels.get(transfer.channel).team;
    }
    return (orphans & transfer.bit()) != 0;
  }

  /** Returns the vigil while one is kept. */
  @Nullable Vigil vigil() {
    return vigil;
  }
}
