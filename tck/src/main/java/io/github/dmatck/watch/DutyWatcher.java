package io.github.dmatck.watch;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.hardware.sim.Master;
import io.github.dmatck.ledger.Ledger;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.monitor.StackFrames;
import io.github.dmatck.monitor.Watcher;
import io.github.dmatck.watch.Claim.Kind;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges bus events against what the code under test has lent, shared and freed. */
final class DutyWatcher implements Watcher {
  private final Chip chip;
  private final ScenarioMonitor monitor;
  private final DutyReports breaches;
  private final Ledger<Claim> ledger;
  private final StackFrames frames;
  private final Moment[] triggers = new Moment[Master.MOST_CHANNELS];
  private boolean throughView;

  DutyWatcher(Chip chip, ScenarioMonitor monitor, DutyReports breaches, Ledger<Claim> ledger) {
    this.chip = chip;
    this.monitor = monitor;
    this.breaches = breaches;
    this.ledger = ledger;
    frames = new StackFrames(chip, monitor);
    Arrays.fill(triggers, Moment.UNTRACED);
  }

  /** Says whether the CPU's accesses are now those of a view, and returns whether they were. */
  boolean setThroughView(boolean throughView) {
    boolean before = this.throughView;
    this.throughView = throughView;
    return before;
  }

  @Override
  public void cpuAccess(@Nullable KitRegion region, int address, int size, boolean store) {
    String deed = store ? "the CPU stored to " : "the CPU loaded from ";
    at(Kind.LENT, address, size)
        .filter(lease -> store || lease.writable)
        .forEach(lease -> breach(Duty.USE_4, deed, address, "while it was lent", lease.since));
    if (!throughView) {
      pointerUse(deed, address, size, store);
    }
  }

  @Override
  public void dmaAccess(int channel, @Nullable KitRegion region, int address, boolean write) {
    if (!chip.sram().holds(address)) {
      return;
    }
    String deed = write ? "the DMA wrote " : "the DMA read ";
    int size = monitor.now().size();
    Optional<Claim> grave = at(Kind.DEAD, address, size).findFirst();
    if (grave.isPresent()) {
      breach(Duty.USE_5, deed, address, "after it was freed", grave.get().since);
    } else if (MemoryPlan.USUAL.isStack(address) && !frames.isLive(channel, address)) {
      Moment death = frames.deathOf(channel, address);
      Moment since = death.equals(Moment.UNTRACED) ? triggers[channel] : death;
      breach(Duty.USE_5, deed, address, "in a stack frame that had ended", since);
    } else if (at(Kind.SHARED, address, size).anyMatch(share -> share.covers(address, size))) {
      pointerUse(deed, address, size, write);
      leaseOver(address, size, write).ifPresent(lease -> lease.touched(monitor.now()));
    } else {
      leaseOver(address, size, write)
          .ifPresentOrElse(
              lease -> lease.touched(monitor.now()), () -> notLent(channel, deed, address, size));
    }
  }

  @Override
  public void revealed(int core, Clue clue, int channels) {
    ledger.revealed(core, clue, channels);
  }

  @Override
  public void triggered(int channel, int source) {
    triggers[channel] = monitor.now();
    frames.triggered(channel);
  }

  @Override
  public void stackRose(int stackPointer) {
    frames.stackRose(stackPointer);
  }

  private void notLent(int channel, String deed, int address, int size) {
    Moment trigger = triggers[channel];
    Optional<Claim> taken =
        at(Kind.TAKEN, address, size)
            .filter(claim -> claim.since.order() > trigger.order())
            .findFirst();
    if (taken.isPresent()) {
      breach(Duty.USE_2, deed, address, "after it was taken back", taken.get().since);
    } else if (at(Kind.LENT, address, size).anyMatch(lease -> lease.covers(address, size))) {
      breach(Duty.USE_1, deed, address, "although it was lent only for reading", trigger);
    } else if (address >= MemoryPlan.USUAL.heap()) {
      breach(Duty.USE_1, deed, address, "although it was not lent", trigger);
    }
  }

  private void pointerUse(String deed, int address, int size, boolean write) {
    if (write && at(Kind.SHARED, address, size).noneMatch(share -> share.writable)) {
      at(Kind.SHARED, address, size)
          .forEach(share -> breach(Duty.USE_6, deed, address, "in a read-only share", share.since));
    }
    at(Kind.ENTERED, address, size)
        .forEach(entry -> breach(Duty.USE_7, deed, address, "during mut_enter", entry.since));
  }

  private Optional<Claim> leaseOver(int address, int size, boolean write) {
    return at(Kind.LENT, address, size)
        .filter(lease -> lease.covers(address, size) && (lease.writable || !write))
        .findFirst();
  }

  private Stream<Claim> at(Kind kind, int address, int size) {
    return ledger.loans().stream()
        .filter(claim -> claim.kind == kind && claim.overlaps(address, size));
  }

  private void breach(Duty duty, String deed, int address, String how, Moment since) {
    breaches.add(
        duty,
        deed + monitor.shadow().describe(address) + " " + how,
        since.shows("it starts here"),
        monitor.now().shows(how));
  }
}
