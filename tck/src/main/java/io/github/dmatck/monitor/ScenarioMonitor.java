package io.github.dmatck.monitor;

import static io.github.dmatck.finding.TraceEvent.CPU;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.TraceEvent;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Cpu;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.ChipObserver.Ending;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.hardware.sim.Interposer;
import io.github.dmatck.hardware.sim.Master;
import io.github.dmatck.hardware.sim.Reading;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.subject.Site;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/**
 * Puts each bus event before a {@link Watcher}, and collects what it finds. A search runs without a
 * trace, and then builds no text until something is wrong.
 */
public final class ScenarioMonitor implements ChipObserver {

  private final Chip chip;
  private final Supplier<Site> site;
  private final MemoryPlan plan;
  private final Shadow shadow;
  private Watcher watcher = Watcher.NONE;
  private Observations observations;
  private @Nullable Trace trace;
  private Moment latest = Moment.UNTRACED;
  private Moment latestOfCpu = Moment.UNTRACED;
  private boolean stopped;
  private boolean dmaReserved;
  private int reports;
  private int handlers;

  /** Observes the chip from now on; {@code site} tells where the code on its CPU is. */
  public ScenarioMonitor(Chip chip, MemoryPlan plan, Supplier<Site> site) {
    this.chip = chip;
    this.plan = plan;
    this.site = site;
    shadow = new Shadow(chip.sram(), plan);
    observations = new Observations();
    chip.sram().watch(plan.heap(), plan.stackLimit() - plan.heap());
    chip.sram().watch(plan.stackTop(), plan.end() - plan.stackTop());
    chip.observe(this);
  }

  /** Forgets the last run. The next one is recorded in {@code trace}, if there is one. */
  public void reset(@Nullable Trace trace) {
    this.trace = trace;
    shadow.reset();
    chip.follow(Set.of());
    watchWith(Watcher.NONE);
    observations = new Observations();
    latest = Moment.UNTRACED;
    latestOfCpu = Moment.UNTRACED;
    stopped = false;
    dmaReserved = false;
    handlers = 0;
  }

  /** Has the chip follow less likely readings in this run, all of which then rests on them. */
  public void follow(Set<Alternative> alternatives) {
    chip.follow(alternatives);
    observations.readings().addAll(alternatives);
  }

  /** Puts all later events before this watcher alone, with nothing cued. */
  public void watchWith(Watcher watcher) {
    this.watcher = watcher;
    chip.interpose(Interposer.NONE);
  }

  /** While the DMA is reserved for the kit, a trigger ends the run unjudged: no rule forbids it. */
  public void reserveDma(boolean reserved) {
    dmaReserved = reserved;
  }

  public MemoryPlan plan() {
    return plan;
  }

  public Shadow shadow() {
    return shadow;
  }

  public Landing landing() {
    return observations.landing();
  }

  public Observations observations() {
    return observations;
  }

  /** Tells whether a violation has ended the run. */
  public boolean stopped() {
    return stopped;
  }

  /** Returns the event being judged, or else the last one. */
  public Moment now() {
    return latest;
  }

  /** Drops the events so far, which would only distract. */
  public void restartTimeline() {
    if (trace != null) {
      trace.dropEvents();
    }
  }

  /** Adds a step to the story. */
  public void narrate(Supplier<String> sentence) {
    if (trace != null) {
      trace.step(sentence.get());
    }
  }

  /** Adds to the timeline something that the kit did or was told. */
  public Moment note(Supplier<String> text) {
    return trace == null ? latest : record(CPU, text.get(), Site.NOWHERE, 0, 0);
  }

  /** As {@link #note}, for something that a place in the subject's code stands for. */
  public Moment noteAt(Site where, Supplier<String> text) {
    return trace == null ? latest : record(CPU, text.get(), where, 0, 0);
  }

  /** As {@link #note}, for something about certain bytes. */
  public Moment noteAccess(Supplier<String> text, int address, int size) {
    return trace == null ? latest : record(CPU, text.get(), Site.NOWHERE, address, size);
  }

  /** Adds to the timeline something that the subject's code did other than on the bus. */
  public Moment noteInSubject(Supplier<String> text) {
    return trace == null ? latest : record(CPU, text.get(), site.get(), 0, 0);
  }

  /** Adds to the timeline what has gone by on a serial port's wire. */
  public Moment noteOnWire(Supplier<String> text) {
    return trace == null ? latest : record(TraceEvent.WIRE, text.get(), Site.NOWHERE, 0, 0);
  }

  /** Counts that the scenario came to the situation that the rule is about. */
  public void reach(Rule rule) {
    if (!stopped) {
      observations.reach(rule);
    }
  }

  /** Counts that the subject came to that situation, which is no hazard yet without its DMA. */
  public void offer(Rule rule) {
    if (!stopped) {
      observations.offer(rule);
    }
  }

  public DmaUse dmaUse() {
    return observations.dmaUse();
  }

  /** Records a violation, unless the run has one with that blame already. */
  public void report(Blame blame, String message, @Nullable Crash crash, Evidence... evidence) {
    reports++;
    if (!stopped && !observations.has(blame)) {
      Violation violation = observations.add(blame, message, crash);
      if (trace != null) {
        trace.record(violation, List.of(evidence), shadow);
      }
    }
  }

  /** Returns how often a violation has been reported, recorded or not. */
  public int reports() {
    return reports;
  }

  /** Tells whether an interrupt handler is running, or has thrown. */
  public boolean inHandler() {
    return handlers > 0;
  }

  public boolean isTraced() {
    return trace != null;
  }

  /** Ends the run unjudged, for the reason in a sentence. */
  public void giveUp(String reason) {
    observations.gaps().add(reason);
    stop();
  }

  /** Ends the run; nothing more is recorded. */
  public void stop() {
    observations.obstruct();
    stopped = true;
    watchWith(Watcher.NONE);
    chip.clock().setDeadline(0);
  }

  @Override
  public void cpuLoad(int core, int address, int size, int value) {
    cpuAccess(address, size, false);
  }

  @Override
  public void cpuStore(int core, int address, int size, int value) {
    cpuAccess(address, size, true);
  }

  private void cpuAccess(int address, int size, boolean store) {
    if (trace != null) {
      String text = (store ? "store " : "load ") + shadow.describe(address);
      record(CPU, text, site.get(), address, size);
    }
    watcher.cpuAccess(regionOf(address, size), address, size, store);
  }

  @Override
  public void dmaRead(int channel, int address, int size, int value) {
    dmaAccess(channel, address, size, false);
  }

  @Override
  public void dmaWrite(int channel, int address, int size, int value) {
    dmaAccess(channel, address, size, true);
  }

  @Override
  public boolean takesAtOnce(int channel, int from, int to, int bytes, int size) {
    if (trace != null
        || !watcher.judgesDmaByRegion()
        || regionOf(from, bytes) == null
        || regionOf(to, bytes) == null) {
      return false;
    }
    dmaAccess(channel, to, size, true);
    dmaAccess(channel, from, size, false);
    return true;
  }

  @Override
  public void dmaFault(int channel, int address, boolean write) {
    if (trace != null) {
      String text = "bus error on " + (write ? "writing " : "reading ") + Words.address(address);
      record(channel, text, Site.NOWHERE, 0, 0);
    }
    watcher.dmaAccess(channel, null, address, write);
  }

  private void dmaAccess(int channel, int address, int size, boolean write) {
    if (trace != null) {
      String text = (write ? "write " : "read ") + shadow.describe(address);
      record(channel, text, Site.NOWHERE, address, size);
    }
    watcher.dmaAccess(channel, regionOf(address, size), address, write);
  }

  /** An access that sticks out of a region is in none. */
  private @Nullable KitRegion regionOf(int address, int size) {
    KitRegion region = shadow.at(address);
    return region != null && address + size <= region.end() ? region : null;
  }

  @Override
  public void registerRead(int core, int address, int value) {
    if (trace != null) {
      String text = chip.registerName(address) + " -> " + Words.hex(value);
      // A polling loop is shown only when its answer changes.
      if (!text.equals(latestOfCpu.text())) {
        record(CPU, text, site.get(), 0, 0);
      }
    }
  }

  @Override
  public void revealed(int core, Clue clue, int channels) {
    watcher.revealed(core, clue, channels);
  }

  @Override
  public long needsEveryPollFrom() {
    return trace == null ? Clock.NEVER : 0;
  }

  @Override
  public void registerWrite(int core, int address, int value) {
    if (trace != null) {
      record(
          CPU,
          chip.registerName(address) + " <- " + chip.describeValue(address, value),
          site.get(),
          0,
          0);
    }
    watcher.registerWrite();
  }

  @Override
  public void commanding(int core, Command command, int channels) {
    watcher.commanding(command, channels);
  }

  @Override
  public void fence(int core) {
    noteInSubject(() -> "fence");
    watcher.fence();
  }

  @Override
  public void stackRose(int core, int stackPointer) {
    watcher.stackRose(stackPointer);
  }

  @Override
  public void triggered(Master by, int channel, boolean byChain) {
    int source = byChain ? by.index() : -1;
    if (trace != null) {
      String text = byChain ? "triggered by channel " + source : "triggered";
      record(channel, text, Site.NOWHERE, 0, 0);
    }
    if (dmaReserved && !stopped) {
      giveUp("The subject started a DMA transfer of its own, which this profile cannot judge.");
    }
    watcher.triggered(channel, source);
  }

  @Override
  public void ended(int channel, Ending ending) {
    if (trace != null) {
      String how = ending.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      record(channel, "idle: " + how, Site.NOWHERE, 0, 0);
    }
    landing().ended(channel, chip);
    watcher.ended(channel, ending);
  }

  @Override
  public void exceptionEntered(int core, int number) {
    note(() -> "interrupt: " + Cpu.nameOf(number));
    handlers++;
    watcher.revealed(core, Clue.INTERRUPT, 0);
    watcher.exceptionEntered();
  }

  @Override
  public void exceptionReturned(int core, int number) {
    note(() -> "the handler returns");
    handlers--;
    watcher.exceptionReturned();
  }

  @Override
  public void assumed(Assumption assumption) {
    Set<Reading> readings = observations.readings();
    if (!stopped
        && !readings.contains(assumption)
        && readings.stream().noneMatch(it -> it.unknown() == assumption)) {
      readings.add(assumption);
    }
  }

  @Override
  public void nullPointer(int address, boolean store) {
    throw new Halt(
        Halt.Reason.FAULT,
        "a null pointer, in a " + (store ? "store to " : "load from ") + Words.address(address));
  }

  @Override
  public void unmodelled(int address) {
    if (!stopped && !watcher.judgesUnmodelled(address)) {
      observations.gaps().add("The model lacks " + chip.describeLack(address) + ".");
    }
  }

  @Override
  public void dmaUnmodelled(int channel, int address, boolean write) {
    watcher.dmaUnmodelled(channel, address, write);
    unmodelled(address);
  }

  private Moment record(int channel, String text, Site where, int address, int size) {
    if (trace != null && !stopped) {
      latest = trace.add(chip.clock().now(), channel, text, where, address, size);
      if (channel == CPU) {
        latestOfCpu = latest;
      }
    }
    return latest;
  }
}
