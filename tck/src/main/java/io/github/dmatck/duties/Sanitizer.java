package io.github.dmatck.duties;

import static java.util.Objects.requireNonNullElse;

import io.github.dmatck.hardware.bus.ChipObserver;
import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.chip.Chip;
import io.github.dmatck.hardware.dma.DmaLayout;
import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.result.ChannelUse;
import io.github.dmatck.result.DutyFinding;
import io.github.dmatck.result.Place;
import io.github.dmatck.result.Timing;
import io.github.dmatck.symbols.Symbols;
import java.util.List;
import java.util.function.Supplier;

/** Watches a whole program from reset, turns the chip's events into transfers, and tells checks. */
public class Sanitizer implements ChipObserver {
  private final transient Symbols symbols;
  private final Chip chip;
  private final DmaLayout layout;
  private final Memory memory;
  private final Channels channels;
  private final History history = new History();
  private final Breaches breaches = new Breaches(history);
  private final Handlers handlers;
  private final UnmeantSettings settings;
  private final Bounds bounds;
  private final Races races;
  private final LostWords lostWords;
  private final Completions completions;
  private final ChipSelects[] selects = new ChipSelects[2];
  private final Check[] checks;
  private final Aftermath aftermath;

  /** The channel that made the last write to the DMA's registers, or {@link #BY_REGISTER}. */
  private int writer = BY_REGISTER;

  /** Where the CPU made the last of its writes there. */
  private Where lastWrite;

  /** For each channel, the one that it has triggered ahead of its last write (H28), plus 1. */
  private final int[] overtaken = new int[DmaLayout.MOST_CHANNELS];

  private boolean hasReadMovingAddress;

  /** Makes one for a chip that has yet to boot. The caller makes it the chip's observer. */
  public Sanitizer(Chip chip, Symbols symbols) {
    this.symbols = symbols;
    this.chip = chip;
    layout = chip.dma().layout();
    DreqLines dreqs = chip.dma().dreqs();
    memory = new Memory(chip, symbols);
    lastWrite = memory.here();
    channels = new Channels(chip);
    handlers = new Handlers(chip);
    settings = new UnmeantSettings(channels, dreqs, breaches);
    bounds = new Bounds(chip, symbols, channels, breaches);
    races = new Races(chip.sram(), channels, memory, breaches);
    lostWords = new LostWords(channels, dreqs, breaches);
    completions = new Completions(chip, channels, handlers, memory, breaches);
    for (int n = 0; n < selects.length; n++) {
      selects[n] = new ChipSelects(n, chip.spi(n), chip.pins(), memory, breaches);
    }
    Restarts restarts = new Restarts(channels, breaches);
    checks =
        new Check[] {
          settings, bounds, races, lostWords, restarts, completions, selects[0], selects[1]
        };
    aftermath = new Aftermath(chip, symbols, channels, handlers, completions, memory, breaches);
    chip.stack().follow();
  }

  /** Returns what judges how the program ends. */
  public Aftermath aftermath() {
    return aftermath;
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
  public List<DutyFinding> finish(String test, Timing timing) {
    for (Check check : checks) {
      check.finish(aftermath.cpuHasStopped());
    }
    List<Breach> all = breaches.all();
    all.forEach(Completions::traceToFlag);
    return all.stream().map(breach -> breach.describe(symbols, test, timing)).toList();
  }

  @Override
  public long needsEveryPollFrom() {
    return Clock.NEVER;
  }

  @Override
  public void called(int function, int returnAddress) {
    memory.called(function, returnAddress);
  }

  @Override
  public void stackMoved(int from, int to) {
    memory.stackMoved(from, to);
  }

  @Override
  public void stackSwitched(int from, int to) {
    memory.stacks.switchTo(to);
  }

  @Override
  public void exceptionEntered(int number) {
    memory.stacks.enter(number, memory.pc());
    aftermath.exceptionEntered();
    int line = handlers.lineOf(number);
    if (line >= 0) {
      int flags = handlers.enter(line);
      completions.shown(flags, true);
      races.observe(flags);
    }
  }

  @Override
  public void exceptionReturned(int number) {
    if (handlers.lineOf(number) >= 0) {
      handlers.leave(handlers.lineOf(number), memory);
    }
    memory.stacks.leave();
  }

  @Override
  public void cpuLoad(int address, int size, int value) {
    if (!races.isQuiet()) {
      races.cpuAccess(address, size, false, memory.pc());
    }
  }

  @Override
  public void cpuStore(int address, int size, int value) {
    if (!races.isQuiet()) {
      races.cpuAccess(address, size, true, memory.pc());
    }
  }

  @Override
  public void registerRead(int address, int value) {
    aftermath.registerRead(address);
    int channel = layout.channelOf(address);
    if (channel >= 0) {
      Part part = layout.partAt(address);
      if (part != Part.CONTROL || !chip.dma().isBusy(channel)) {
        readProgress(channel, part);
      }
    } else if (layout.showsFlags(address)) {
      completions.shown(value, false);
      races.observe(value);
    } else if (!races.isQuiet() && !layout.contains(address)) {
      races.observeBlock(chip.blockOf(address));
    }
  }

  @Override
  public void registerWrite(int address, int value) {
    aftermath.registerWrite(address);
    if (!layout.contains(address)) {
      selects[0].cpuWrote(address);
      selects[1].cpuWrote(address);
      return;
    }
    lastWrite = memory.here();
    writer = BY_REGISTER;
    history.add(new History.Write(lastWrite, layout, address, value));
    if (layout.partAt(address) == Part.ABORT) {
      // What has landed by now is past. Only a transfer in flight can still race.
      learn(value);
    }
  }

  @Override
  public void programmed(int channel, Part part, int old, int value) {
    if (writer == BY_REGISTER) {
      channels.get(channel).setUp = lastWrite;
    } else {
      channels.join(writer, channel);
    }
    Where where = writersPlace();
    for (Check check : checks) {
      check.programmed(channel, part, old, value, where, writer == BY_REGISTER);
    }
    if (part == Part.READ || part == Part.WRITE) {
      memory.arm(slot(channel, part == Part.WRITE), value);
      Transfer running = channels.running(channel);
      if (running != null && old != value) {
        running.side(part == Part.WRITE).steer(value, where);
      }
    }
  }

  @Override
  public void ignoredTrigger(int channel, int source) {
    Transfer running = channels.running(channel);
    for (Check check : checks) {
      if (source != BY_REGISTER) {
        check.chained(source, channel);
      } else if (running != null) {
        check.ignoredTrigger(running, writersPlace());
      }
    }
  }

  @Override
  public void triggered(int channel, int source) {
    if (source != BY_REGISTER && chip.dma().isBusy(source)) {
      // The write lands in this very cycle, and so still decides where the transfer begins.
      overtaken[source] = channel + 1;
    } else {
      begin(channel, source, "begins");
    }
  }

  @Override
  public void dmaRead(int channel, int address, int size, int value) {
    access(channel, false, address);
  }

  @Override
  public void dmaWrite(int channel, int address, int size, int value) {
    access(channel, true, address);
    writer = layout.contains(address) ? channel : writer;
  }

  @Override
  public boolean takesAtOnce(int channel, int from, int to, int bytes, int size) {
    Transfer transfer = channels.running(channel);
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
    Transfer transfer = channels.running(channel);
    if (address >>> 24 == 0x15) {
      unmodelled(address);
    } else if (transfer != null && !transfer.side(write).settled) {
      settings.fault(transfer.side(write), address, chip.clock().now());
    }
  }

  @Override
  public void ended(int channel, Ending ending) {
    String what = ending == Ending.COMPLETED ? "ends" : "is stopped";
    history.add(new History.Change(chip.clock().now(), channel, what));
    Transfer transfer = channels.running(channel);
    if (transfer != null) {
      transfer.ending = ending;
      transfer.reads.ended = true;
      transfer.writes.ended = true;
      channels.get(channel).hasCompleted |= ending == Ending.COMPLETED;
      for (Check check : checks) {
        check.ended(transfer);
      }
    }
    if (ending == Ending.RESET) {
      learn(1 << channel);
    }
    int early = overtaken[channel] - 1;
    overtaken[channel] = 0;
    if (early >= 0 && chip.dma().isBusy(early)) {
      begin(early, channel, "begins, by a chain that overtook its last write (H28)");
    }
  }

  @Override
  public void flagsCleared(int named, int lowered) {
    handlers.cleared(lowered);
    if (writer == BY_REGISTER) {
      completions.cleared(named, lowered);
    }
  }

  @Override
  public void lostWord(int channel, int request, Loss loss) {
    Transfer transfer = channels.running(channel);
    if (transfer != null) {
      lostWords.lost(transfer, request, loss, chip.clock().now());
    }
  }

  @Override
  public void pinsSet(int low, int fell, int rose) {
    selects[0].pinsSet(low, fell, rose);
    selects[1].pinsSet(low, fell, rose);
  }

  private void begin(int channel, int source, String what) {
    long now = chip.clock().now();
    int cause = source == BY_REGISTER ? writer : source;
    if (cause != BY_REGISTER) {
      channels.join(channel, cause);
    }
    for (int i = 0; source != BY_REGISTER && i < checks.length; i++) {
      checks[i].chained(source, channel);
    }
    boolean isRearmed = memory.isFresh(slot(channel, false)) || memory.isFresh(slot(channel, true));
    history.add(new History.Change(now, channel, what));
    Transfer transfer =
        new Transfer(
            channel,
            channels.registers(channel),
            now,
            cause == BY_REGISTER
                ? lastWrite
                : requireNonNullElse(channels.get(channel).setUp, lastWrite),
            cause == BY_REGISTER,
            target(channel, false),
            target(channel, true));
    if (!aftermath.disowns(transfer, isRearmed)) {
      channels.begin(transfer);
      for (Check check : checks) {
        check.started(transfer);
      }
    }
  }

  private Transfer.Target target(int channel, boolean writes) {
    return memory.use(slot(channel, writes), channels.registers(channel).address(writes));
  }

  private void access(int channel, boolean writes, int striped) {
    Transfer transfer = channels.running(channel);
    if (transfer == null) {
      return;
    }
    Pass pass = transfer.side(writes);
    Where steering = pass.steeredTo(striped, chip.sram());
    if (steering != null) {
      pass = redirect(pass, steering);
    }
    int address = chip.sram().inViewOf(pass.base, striped);
    // It differs if the channel's size or increment was changed as it ran.
    pass.settled |= address != pass.addressOf(pass.done);
    if (!pass.settled) {
      Owner owner = pass.owner;
      Loan loan = pass.loan;
      if (owner != null && (owner.dead || !owner.holds(address, pass.size))) {
        bounds.trespass(pass, owner, address, chip.clock().now());
      } else if (loan != null) {
        loan.dmaAccess(address, chip.clock().now());
      }
    }
    pass.done++;
  }

  /** The rest of the old count goes to the new address, where it is held to bounds but not lent. */
  private Pass redirect(Pass old, Where where) {
    Transfer transfer = old.transfer;
    int address = old.steering;
    Transfer.Target target = memory.use(slot(transfer.channel, old.writes), address);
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
    for (Check check : checks) {
      check.redirected(old, address, where);
    }
    return rest;
  }

  /** The CPU has read a register that tells how far a channel is, or that it is idle. */
  private void readProgress(int channel, Part part) {
    Transfer running = channels.running(channel);
    if (running != null) {
      running.isTracked = true;
      Pass side = running.side(part == Part.WRITE);
      hasReadMovingAddress |=
          part != Part.COUNT
              && (side.mask != -1 || side.step == 0)
              && chip.dma().channel(channel).inFlight() > 0;
    }
    learn(1 << channel);
  }

  private void learn(int known) {
    for (int rest = known & ((1 << channels.count()) - 1); rest != 0; rest &= rest - 1) {
      Transfer latest = channels.get(Integer.numberOfTrailingZeros(rest)).latest;
      if (latest != null && !latest.isRunning()) {
        latest.isLearnt = true;
      }
    }
    races.observe(known);
  }

  /** Returns where the CPU made the last write, or else set up the channel that did. */
  private Where writersPlace() {
    Transfer transfer = writer == BY_REGISTER ? null : channels.get(writer).latest;
    return transfer == null ? lastWrite : transfer.start;
  }

  private static int slot(int channel, boolean writes) {
    return 2 * channel + (writes ? 1 : 0);
  }
}
