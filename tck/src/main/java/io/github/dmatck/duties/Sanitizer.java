package io.github.dmatck.duties;

import static io.github.dmatck.hardware.dma.DmaRegisters.CHANNELS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.dmatck.hardware.bus.AtomicAlias;
import io.github.dmatck.hardware.bus.ChipObserver;
import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.MemoryMap;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.hardware.nvic.Nvic;
import io.github.dmatck.result.DutyFinding;
import io.github.dmatck.result.Place;
import io.github.dmatck.result.Timing;
import io.github.dmatck.symbols.Symbols;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Watches a whole program from reset, and turns the chip's events into passes and their checks. */
public class Sanitizer implements ChipObserver {
  private static final int DMA_IRQ_0 = Nvic.FIRST_IRQ + 11;

  /** Which register is at each of a channel's offsets: read, write, count ('n') or control. */
  private static final String LAYOUT = "rwnccrwncnrwcwnr";

  private final transient Symbols symbols;
  private final Rp2040 chip;
  private final Memory memory;
  private final History history = new History();
  private final Breaches breaches = new Breaches();
  private final AddressChecks addresses;
  private final Races races;

  // For each channel's read side and write side, in turns.
  private final @Nullable Pass[] passes = new Pass[2 * CHANNELS];
  private final @Nullable Loan[] loans = new Loan[2 * CHANNELS];

  /** The address that a side was given as it ran, until it gets there; otherwise 0. */
  private final int[] redirections = new int[2 * CHANNELS];

  private final @Nullable Where[] setUps = new Where[CHANNELS];

  /** The channel that made the last write to the DMA's registers, or {@link #BY_REGISTER}. */
  private int writer = BY_REGISTER;

  private long transfers;

  /** Makes one for a chip that has yet to boot. The caller makes it the chip's observer. */
  public Sanitizer(Rp2040 chip, Symbols symbols) {
    this.chip = chip;
    this.symbols = symbols;
    memory = new Memory(chip, symbols);
    races = new Races(chip.sram(), breaches, history);
    addresses = new AddressChecks(symbols, breaches, history);
    chip.stack().follow();
  }

  /** Returns how often a channel was triggered. */
  public long transfers() {
    return transfers;
  }

  /** Tells whether the program seems to have a heap whose allocator cannot be followed. */
  public boolean hasHiddenHeap() {
    return memory.hasHiddenHeap();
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
    for (Pass pass : passes) {
      if (pass != null && !pass.ended && !pass.settled && pass.done < pass.count) {
        addresses.finish(pass);
      }
    }
    races.finish();
    return breaches.all().stream().map(breach -> breach.describe(symbols, test, timing)).toList();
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
    memory.stacks.enter(number, chip.core().pc());
    if (number == DMA_IRQ_0 || number == DMA_IRQ_0 + 1) {
      races.observe(chip.dma().peek(number == DMA_IRQ_0 ? DmaRegisters.INTS0 : DmaRegisters.INTS1));
    }
  }

  @Override
  public void exceptionReturned(int number) {
    memory.stacks.leave();
  }

  @Override
  public void cpuLoad(int address, int size, int value) {
    if (!races.isQuiet()) {
      races.cpuAccess(address, size, false, chip.core().pc(), memory.here);
    }
  }

  @Override
  public void cpuStore(int address, int size, int value) {
    if (!races.isQuiet()) {
      races.cpuAccess(address, size, true, chip.core().pc(), memory.here);
    }
  }

  @Override
  public void registerRead(int address, int value) {
    if (races.isQuiet()) {
      return;
    }
    int channel = DmaRegisters.channelOf(address);
    if (channel >= 0) {
      boolean isBusy = registerAt(address) == 'c' && (value & DmaRegisters.BUSY) != 0;
      races.observe(isBusy ? 0 : 1 << channel);
    } else if (DmaRegisters.contains(address)) {
      races.observe(
          switch (AtomicAlias.strip(address)) {
            case DmaRegisters.INTR, DmaRegisters.INTR1, DmaRegisters.INTS0, DmaRegisters.INTS1 ->
                value;
            default -> 0;
          });
    } else {
      races.observeBlock(blockOf(address));
    }
  }

  @Override
  public void registerWrite(int address, int value) {
    if (!DmaRegisters.contains(address)) {
      races.startBlock(blockOf(address));
      return;
    }
    Where where = memory.here();
    history.add(new History.Write(where, address, value));
    writer = BY_REGISTER;
    int channel = DmaRegisters.channelOf(address);
    if (channel >= 0) {
      setUps[channel] = where;
      races.written(channel, where.cycle());
      arm(channel, address, value);
    } else if (AtomicAlias.strip(address) == DmaRegisters.CHAN_ABORT) {
      // What has landed by now is past. Only a transfer in flight can still race.
      races.observe(value);
    }
  }

  @Override
  public void triggered(int channel, int source) {
    transfers++;
    long now = chip.clock().now();
    int cause = source == BY_REGISTER ? writer : source;
    if (cause != BY_REGISTER) {
      races.join(channel, cause);
    } else if (chip.nvic().depth() == 0) {
      races.triggeredByThread(channel, now);
    }
    history.add(new History.Change(now, channel, "begins"));
    Where start =
        cause == BY_REGISTER || setUps[channel] == null
            ? memory.here()
            : requireNonNull(setUps[channel]);
    int from = peek(channel, DmaRegisters.READ_ADDR);
    int to = peek(channel, DmaRegisters.WRITE_ADDR);
    int register = DmaRegisters.contains(to) ? 0 : Math.max(from, to);
    races.serves(channel, blockOf(register));
    races.startBlock(blockOf(to));
    begin(2 * channel, from, start, cause == BY_REGISTER, MemoryMap.isSram(to));
    begin(2 * channel + 1, to, start, cause == BY_REGISTER, MemoryMap.isSram(to));
  }

  @Override
  public void dmaRead(int channel, int address, int size, int value) {
    access(2 * channel, address);
  }

  @Override
  public void dmaWrite(int channel, int address, int size, int value) {
    access(2 * channel + 1, address);
    if (DmaRegisters.contains(address)) {
      writer = channel;
      int target = DmaRegisters.channelOf(address);
      if (target >= 0) {
        races.join(channel, target);
        arm(target, address & ~3, size == 4 ? value : 0);
      }
    }
  }

  @Override
  public boolean takesAtOnce(int channel, int from, int to, int bytes, int size) {
    int count = bytes / size;
    if (!isPlain(2 * channel, from, bytes, count) || !isPlain(2 * channel + 1, to, bytes, count)) {
      return false;
    }
    requireNonNull(passes[2 * channel]).done += count;
    requireNonNull(passes[2 * channel + 1]).done += count;
    return true;
  }

  @Override
  public void dmaFault(int channel, int address, boolean write) {
    Pass pass = passes[2 * channel + (write ? 1 : 0)];
    if (address >>> 24 == 0x15) {
      unmodelled(address);
    } else if (pass != null && !pass.settled) {
      addresses.fault(pass, address, chip.clock().now());
    }
  }

  @Override
  public void ended(int channel, ChipObserver.Ending ending) {
    history.add(
        new History.Change(
            chip.clock().now(),
            channel,
            ending == ChipObserver.Ending.COMPLETED ? "ends" : "is stopped"));
    for (int slot = 2 * channel; slot < 2 * channel + 2; slot++) {
      Pass pass = passes[slot];
      if (pass != null) {
        pass.ended = true;
      }
    }
    if (ending == ChipObserver.Ending.RESET) {
      races.observe(1 << channel);
    }
  }

  private void arm(int channel, int address, int value) {
    char register = registerAt(address);
    if (register == 'r' || register == 'w') {
      int slot = 2 * channel + (register == 'w' ? 1 : 0);
      int given = AtomicAlias.apply(address, chip.dma().peek(address), value);
      memory.arm(slot, given);
      Pass running = passes[slot];
      if (running != null && !running.ended) {
        running.settled = true;
        redirections[slot] = given;
      }
    }
  }

  private void begin(int slot, int base, Where start, boolean byCpu, boolean toMemory) {
    int channel = slot / 2;
    int control = peek(channel, DmaRegisters.AL1_CTRL);
    long count = Integer.toUnsignedLong(peek(channel, DmaRegisters.TRANS_COUNT));
    Pass pass =
        new Pass(
            channel, slot % 2 == 1, control, base, count, start, byCpu, memory.use(slot, base));
    passes[slot] = pass;
    loans[slot] = null;
    redirections[slot] = 0;
    if (count == 0) {
      return;
    }
    int request = (control & DmaRegisters.TREQ_SEL) >> DmaRegisters.TREQ_SEL_SHIFT;
    addresses.begin(pass, request < DmaRegisters.TREQ_FIRST_UNASSIGNED);
    // A fixed address is a cell that holds the latest sample, or the next value to send.
    boolean isCell =
        pass.step == 0
            && (pass.writes ? count > 1 : request != DmaRegisters.TREQ_UNPACED || !toMemory);
    if (base >= MemoryMap.SRAM_BASE && base < MemoryMap.SRAM_END && !isCell && !pass.settled) {
      loans[slot] = races.lend(pass, chip.clock().now());
    }
  }

  private void access(int slot, int address) {
    Pass pass = passes[slot];
    if (pass == null) {
      return;
    }
    if (address == redirections[slot] && address != 0) {
      pass = redirect(slot, pass, address);
    }
    // It differs if the channel was reprogrammed as it ran, or works through another view of SRAM.
    pass.settled |= address != pass.addressOf(pass.done);
    if (!pass.settled) {
      Owner owner = pass.owner;
      Loan loan = loans[slot];
      if (owner != null && (owner.dead || !owner.holds(address, pass.size))) {
        addresses.access(pass, owner, address, chip.clock().now());
      } else if (loan != null) {
        loan.dmaAccess(address, chip.clock().now());
      }
    }
    pass.done++;
  }

  /** The rest of the old count goes to the new address, where it is held to bounds but not lent. */
  private Pass redirect(int slot, Pass old, int address) {
    old.ended = true;
    Pass rest =
        new Pass(
            old.channel,
            old.writes,
            peek(old.channel, DmaRegisters.AL1_CTRL),
            address,
            old.count - old.done,
            requireNonNullElse(setUps[old.channel], old.start),
            false,
            memory.use(slot, address));
    rest.redirected = true;
    passes[slot] = rest;
    loans[slot] = null;
    redirections[slot] = 0;
    return rest;
  }

  private boolean isPlain(int slot, int address, int bytes, int count) {
    Pass pass = passes[slot];
    Loan loan = loans[slot];
    Owner owner = pass == null ? null : pass.owner;
    return pass != null
        && redirections[slot] == 0
        && (pass.settled
            || ((owner == null || (!owner.dead && owner.holds(address, bytes)))
                && (loan == null || loan.awaitsNone(count))));
  }

  private int peek(int channel, int offset) {
    return chip.dma().peek(DmaRegisters.address(channel, offset));
  }

  /** Returns 0 for memory. */
  private static int blockOf(int address) {
    return address >= 0 && address < MemoryMap.APB_BASE ? 0 : address & -MemoryMap.BLOCK_SIZE;
  }

  private static char registerAt(int address) {
    return (address & DmaRegisters.DBG_CTDREQ) != 0 ? '-' : LAYOUT.charAt(address >> 2 & 15);
  }
}
