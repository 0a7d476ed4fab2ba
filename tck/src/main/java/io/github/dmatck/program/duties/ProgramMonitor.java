package io.github.dmatck.program.duties;

import static java.util.Objects.requireNonNullElse;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Place;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.hardware.sim.Master;
import io.github.dmatck.hardware.sim.Space;
import io.github.dmatck.image.Symbols;
import io.github.dmatck.result.ChannelUse;
import io.github.dmatck.result.Ending;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** Watches a whole program from reset, turns the chip's events into transfers, and tells checks. */
public class ProgramMonitor extends RunState implements ChipObserver {

  private final UnmeantSettings settings;
  private final Bounds bounds;
  private final Races races;
  private final LostWords lostWords;
  private final Completions completions;
  private final FlashReads flashReads;
  private final ChipSelects[] selects = new ChipSelects[2];
  private final DutyCheck[] checks;
  private final Aftermath aftermath;

  /** Where the CPU made its last write to the DMA. */
  private Where lastWrite;

  /** For each channel, the one that it has triggered ahead of its last write (H28), plus 1. */
  private final int[] overtaken = new int[Master.MOST_CHANNELS];

  private History.@Nullable Write latestRow;
  private boolean hasReadMovingAddress;

  /** Makes one for a chip that has yet to boot. The caller makes it the chip's observer. */
  public ProgramMonitor(Chip chip, Symbols symbols) {
    super(chip, symbols);

    lastWrite = memory.here();
    settings = new UnmeantSettings(this);
    bounds = new Bounds(this);
    races = new Races(this);
    lostWords = new LostWords(this);
    completions = new Completions(this);
    flashReads = new FlashReads(this);
    for (int n = 0; n < selects.length; n++) {
      selects[n] = new ChipSelects(this, n, chip.spi(n), chip.pins());
    }
    Restarts restarts = new Restarts(this);
    checks =
        new DutyCheck[] {
          settings,
          bounds,
          races,
          lostWords,
          restarts,
          completions,
          flashReads,
          selects[0],
          selects[1]
        };
    aftermath = new Aftermath(this, completions);
    chip.cpus().forEach(cpu -> cpu.stack().follow());
  }

  /** Returns what judges how the program ends. */
  public Aftermath aftermath() {
    return aftermath;
  }

  /** Has each later finding's timeline hold so many of the events before it. */
  public void keepEvents(int count) {
    violations.history.length = count;
  }

  /** Tells whether a transfer was set up by code whose variables are not described. */
  public boolean lacksVariables() {
    return channels.latest().stream()
        .anyMatch(
            it ->
                Stream.of(it.reads, it.writes).anyMatch(Pass::isUndescribed)
                    && !it.start.hasTypes(symbols));
  }

  /** Returns a row for each channel that was used. */
  public List<ChannelUse> channels() {
    return channels.describe(symbols);
  }

  /** Returns how often a channel was triggered. */
  public long transfers() {
    return channels.transfers();
  }

  /** Tells whether a transfer may have used a heap whose allocator cannot be followed. */
  public boolean hasHiddenHeap() {
    return bounds.mayUseHeap() && memory.hasHiddenHeap();
  }

  /** Tells whether a transfer has used a memory in which races cannot be seen. */
  public boolean hasUsedSpareRam() {
    return races.hasUsedSpareRam;
  }

  /** Tells whether it has read an address that erratum E12 makes wrong. */
  public boolean hasReadMovingAddress() {
    return hasReadMovingAddress;
  }

  /** Notes the present call stack, and leaves the slow part until it is asked for. */
  public Supplier<List<Place>> stack() {
    return new Stack(memory.here(), symbols);
  }

  private record Stack(Where where, Symbols symbols) implements Supplier<List<Place>> {
    @Override
    public List<Place> get() {
      return where.places(symbols);
    }
  }

  /** Ends the run, and returns what it found. */
  public List<Finding> finish(Finding.Occasion occasion) {
    for (DutyCheck check : checks) {
      check.finish(aftermath.cpuHasStopped());
    }
    List<DutyViolation> all = violations.all();
    all.forEach(Completions::traceToFlag);
    return all.stream().map(violation -> violation.describe(symbols, occasion)).toList();
  }

  @Override
  public long needsEveryPollFrom() {
    return Clock.NEVER;
  }

  @Override
  public void called(int core, int function, int returnAddress) {
    memory.called(function, returnAddress);
  }

  @Override
  public void jumped(int core, int target, int linkRegister) {
    if (!symbols.areInOneFunction(target, memory.pc())) {

      called(core, target, linkRegister);
    }
  }

  @Override
  public void returned(int core, int target) {
    memory.returned(target);
  }

  @Override
  public void stackMoved(int core, int from, int to) {
    memory.stackMoved(from, to);
  }

  @Override
  public void stackSwitched(int core, int from, int to) {
    memory.stacks().switchTo(to);
  }

  @Override
  public void exceptionEntered(int core, int number) {
    memory.stacks().enter(number, memory.pc());
    Vigil vigil = aftermath.vigil();
    if (vigil != null) {
      vigil.exceptionEntered();
    }
    int line = chip.cpu(core).dmaLineOf(number);
    if (line >= 0) {
      int flags = handlers.enter(line);
      completions.shown(flags, true);
      ledger.revealed(core, Clue.INTERRUPT, flags);
    }
  }

  @Override
  public void exceptionReturned(int core, int number) {
    int line = chip.cpu(core).dmaLineOf(number);
    if (line >= 0) {
      handlers.leave(line, memory);
    }
    memory.stacks().leave();
  }

  @Override
  public void cpuLoad(int core, int address, int size, int value) {
    if (!races.isQuiet()) {
      races.cpuAccess(core, address, size, false, memory.pc());
    }
  }

  @Override
  public void cpuStore(int core, int address, int size, int value) {
    if (!races.isQuiet()) {
      races.cpuAccess(core, address, size, true, memory.pc());
    }
  }

  @Override
  public void registerRead(int core, int address, int value) {
    Vigil vigil = aftermath.vigil();
    if (vigil != null) {
      vigil.registerRead(address);
    }
    if (!races.isQuiet() && address > 0 && chip.spaceOf(address) != Space.DMA) {
      races.observeBlock(core, chip.blockOf(address));
    }
  }

  @Override
  public void revealed(int core, Clue clue, int shown) {
    Vigil vigil = aftermath.vigil();
    if (vigil != null) {
      vigil.revealed(clue, shown);
    }
    if (clue == Clue.FLAGS) {
      completions.shown(shown, false);
    } else if (clue.showsEnd()) {
      readProgress(Integer.numberOfTrailingZeros(shown), clue);
    }
    ledger.revealed(core, clue, shown);
  }

  @Override
  public void registerWrite(int core, int address, int value) {
    Vigil vigil = aftermath.vigil();
    if (vigil != null) {
      vigil.registerWrite(address);
    }
    if (chip.spaceOf(address) == Space.DMA) {
      lastWrite = memory.here();
      latestRow = new History.Write(lastWrite, chip, address, value);
      violations.history.add(latestRow);
    } else {
      selects[0].cpuWrote(address);
      selects[1].cpuWrote(address);
    }
  }

  @Override
  public void commanding(int core, Command command, int named) {
    if (command == Command.ABORT) {
      channels.latest().forEach(it -> it.isAborted |= it.isRunning() && (named & it.bit()) != 0);
      ledger.revealed(core, Clue.ABORT, named);
    }
  }

  @Override
  public void programmed(Master by, int channel, Setting setting, int old, int value) {
    if (by.isCore()) {
      channels.get(channel).setUp = lastWrite;
    } else {
      channels.join(by.index(), channel);
    }
    Where where = placeOf(by);
    for (DutyCheck check : checks) {
      check.programmed(channel, setting, old, value, where, by.isCore());
    }
    if (setting == Setting.SOURCE || setting == Setting.DESTINATION) {
      int slot = slot(channel, setting == Setting.DESTINATION);
      memory.arm(slot, value);
      if (by.isCore() && latestRow != null) {
        latestRow.target = memory.armedWith(slot);
      }
      ChannelRun running = channels.running(channel);
      if (running != null && old != value) {
        running.side(setting == Setting.DESTINATION).steer(value, where);
      }
    }
  }

  @Override
  public void ignoredTrigger(Master by, int channel, boolean byChain) {
    ChannelRun running = channels.running(channel);
    for (DutyCheck check : checks) {
      if (byChain) {
        check.chained(by.index(), channel);
      } else if (running != null) {
        check.ignoredTrigger(running, placeOf(by));
      }
    }
  }

  @Override
  public void triggered(Master by, int channel, boolean byChain) {
    if (byChain && chip.dma().isBusy(by.index())) {
      // The write lands in this very cycle, and so still decides where the transfer begins.
      overtaken[by.index()] = channel + 1;
    } else {
      begin(by, channel, byChain, "begins");
    }
  }

  @Override
  public void dmaRead(int channel, int address, int size, int value) {
    access(channel, false, address);
  }

  @Override
  public void xipStopped() {
    flashReads.xipStopped();
  }

  @Override
  public void launched(int core) {
    memory.launched(core);
  }

  @Override
  public void dmaWrite(int channel, int address, int size, int value) {
    access(channel, true, address);
  }

  @Override
  public boolean takesAtOnce(int channel, int from, int to, int bytes, int size) {
    ChannelRun transfer = channels.running(channel);
    int count = bytes / size;
    if (transfer == null
        || !transfer.reads.isPlain(from, bytes, count)
        || !transfer.writes.isPlain(to, bytes, count)) {
      return false;
    }
    transfer.reads.done += count;
    transfer.writes.done += count;
    return true;
  }

  @Override
  public void dmaFault(int channel, int address, boolean write) {
    ChannelRun transfer = channels.running(channel);
    if (transfer != null && !transfer.side(write).settled) {
      settings.fault(transfer.side(write), address, chip.clock().now());
    }
  }

  @Override
  public void ended(int channel, Ending ending) {
    String what = ending == Ending.COMPLETED ? "ends" : "is stopped";
    violations.history.add(new History.Change(chip.clock().now(), channel, what));
    ChannelRun transfer = channels.running(channel);
    if (transfer != null) {
      transfer.ending = ending;
      transfer.reads.ended = true;
      transfer.writes.ended = true;
      channels.get(channel).hasCompleted |= ending == Ending.COMPLETED;
      for (DutyCheck check : checks) {
        check.ended(transfer);
      }
    }
    if (ending == Ending.RESET) {
      ledger.revealed(0, Clue.ABORT, 1 << channel);
    }
    int early = overtaken[channel] - 1;
    overtaken[channel] = 0;
    if (early >= 0 && chip.dma().isBusy(early)) {
      begin(
          Master.channel(channel),
          early,
          true,
          "begins, by a chain that overtook its last write (H28)");
    }
  }

  @Override
  public void flagsCleared(Master by, int named, int lowered) {
    handlers.cleared(lowered);
    if (by.isCore()) {
      completions.cleared(named, lowered);
    }
  }

  @Override
  public void lostWord(int channel, int request, Loss loss) {
    ChannelRun transfer =
        loss == Loss.FLUSHED ? channels.get(channel).latest : channels.running(channel);
    if (transfer != null) {
      lostWords.lost(transfer, request, loss, chip.clock().now());
    }
  }

  @Override
  public void pinsSet(long low, long fell, long rose) {
    selects[0].pinsSet(low, fell, rose);
    selects[1].pinsSet(low, fell, rose);
  }

  private void begin(Master by, int channel, boolean byChain, String what) {
    long now = chip.clock().now();
    if (!by.isCore()) {
      channels.join(channel, by.index());
    }
    for (int i = 0; byChain && i < checks.length; i++) {
      checks[i].chained(by.index(), channel);
    }
    boolean isRearmed = memory.isFresh(slot(channel, false)) || memory.isFresh(slot(channel, true));
    violations.history.add(new History.Change(now, channel, what));
    ChannelRun transfer =
        new ChannelRun(
            channel,
            channels.registers(channel),
            now,
            by.isCore() ? lastWrite : requireNonNullElse(channels.get(channel).setUp, lastWrite),
            by.isCore(),
            target(channel, false),
            target(channel, true));
    if (!aftermath.disowns(transfer, isRearmed)) {
      Fields.narrow(transfer, channels.get(channel).latest);
      channels.begin(transfer);
      ledger.started(channel);
      for (DutyCheck check : checks) {
        check.started(transfer);
      }
    }
  }

  private ChannelRun.Target target(int channel, boolean writes) {
    return memory.use(slot(channel, writes), channels.registers(channel).address(writes));
  }

  private void access(int channel, boolean writes, int striped) {
    ChannelRun transfer = channels.running(channel);
    if (transfer == null) {
      return;
    }
    Pass pass = transfer.side(writes);
    Where steering = pass.steeredTo(striped, sram);
    if (steering != null) {
      pass = redirect(pass, steering);
    }
    int address = sram.inViewOf(pass.base, striped);
    if (!writes) {
      flashReads.read(transfer, address);
    }
    // It differs if the channel's size or increment was changed as it ran.
    pass.settled |= address != pass.addressOf(pass.done);
    if (!pass.settled) {
      Owner owner = pass.owner;
      PassLoan loan = pass.loan;
      if (owner != null && !pass.mayTouch(address, pass.size)) {
        bounds.trespass(pass, owner, address, chip.clock().now());
      } else if (loan != null) {
        loan.dmaAccess(address, chip.clock().now());
      }
    }
    pass.done++;
  }

  /** The rest of the old count goes to the new address, where it is held to bounds but not lent. */
  private Pass redirect(Pass old, Where where) {
    ChannelRun transfer = old.transfer;
    int address = old.steering;
    ChannelRun.Target target = memory.use(slot(transfer.channel, old.writes), address);
    Pass rest =
        new Pass(
            transfer,
            old.writes,
            channels.registers(transfer.channel),
            target,
            old.count - old.done);
    rest.redirected = true;
    old.ended = true;
    if (old.writes) {
      transfer.writes = rest;
    } else {
      transfer.reads = rest;
    }
    for (DutyCheck check : checks) {
      check.redirected(old, address, where);
    }
    return rest;
  }

  /** The CPU has read a register that tells how far a channel is, or that it is idle. */
  private void readProgress(int channel, Clue clue) {
    ChannelRun running = channels.running(channel);
    if (running != null) {
      running.isTracked = true;
      Pass side = running.side(clue == Clue.DESTINATION);
      hasReadMovingAddress |=
          chip.dma().layout().hasFirstErrata()
              && (clue == Clue.SOURCE || clue == Clue.DESTINATION)
              && (side.mask != -1 || side.step == 0)
              && chip.dma().channel(channel).inFlight() > 0;
    }
  }

  /** Returns where the CPU made its last write, or else set up the channel that acts. */
  private Where placeOf(Master master) {
    ChannelRun transfer = master.isCore() ? null : channels.get(master.index()).latest;
    return transfer == null ? lastWrite : transfer.start;
  }

  private static int slot(int channel, boolean writes) {
    return 2 * channel + (writes ? 1 : 0);
  }
}
