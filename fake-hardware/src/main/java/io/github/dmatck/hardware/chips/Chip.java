package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.arm.Nvic;
import io.github.dmatck.hardware.arm.SysTick;
import io.github.dmatck.hardware.arm.SystemControl;
import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.blocks.Resets;
import io.github.dmatck.hardware.blocks.Watchdog;
import io.github.dmatck.hardware.blocks.flash.FlashPort;
import io.github.dmatck.hardware.blocks.flash.Ssi;
import io.github.dmatck.hardware.blocks.pio.Pio;
import io.github.dmatck.hardware.blocks.ports.I2c;
import io.github.dmatck.hardware.blocks.ports.PacedPort;
import io.github.dmatck.hardware.blocks.ports.PortBlock;
import io.github.dmatck.hardware.blocks.ports.SerialPins;
import io.github.dmatck.hardware.blocks.ports.SpiPort;
import io.github.dmatck.hardware.blocks.ports.UartPort;
import io.github.dmatck.hardware.blocks.sio.Crosstalk;
import io.github.dmatck.hardware.blocks.sio.SioPins;
import io.github.dmatck.hardware.blocks.usb.UsbController;
import io.github.dmatck.hardware.blocks.usb.UsbHost;
import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.CodeWatcher;
import io.github.dmatck.hardware.sim.CpuStack;
import io.github.dmatck.hardware.sim.Fabric;
import io.github.dmatck.hardware.sim.Flash;
import io.github.dmatck.hardware.sim.Hearsay;
import io.github.dmatck.hardware.sim.Interposer;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.hardware.sim.Rom;
import io.github.dmatck.hardware.sim.Socket;
import io.github.dmatck.hardware.sim.Space;
import io.github.dmatck.hardware.sim.Sram;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One chip, for one thread. Making one is slow and restoring it is cheap, so reuse it. */
public final class Chip {

  private final ChipDescription description;
  private final MemoryMap map;
  private final ObserverSlot observer;
  private final Clock clock = new Clock();
  private final Sram sram;
  private final Flash flash = new Flash();
  private final Fabric fabric;
  private final List<Cpu> cpus = new ArrayList<>();
  private final Cpu first;
  private final IrqLines irqs;
  private final Crosstalk crosstalk;
  private final SioPins sioPins;
  private final @Nullable SecondCore second;
  private final Resets resets;
  private final Pins pins;
  private final ClockTree clocks;
  private final DmaEngine dma;
  private final transient List<RegisterBlock> blocks = new ArrayList<>();
  private final transient List<PacedPort> ports;
  private final transient List<SpiPort> spis;
  private final transient List<UartPort> uarts;
  private final transient List<Pio> pios;
  private final transient FlashPort flashPort;

  /** Stands in for the core from the making of a board until the chip is restored. */
  private @Nullable JavaCpu javaCpu;

  /** The core that is running, or that has stopped for its host. */
  private Cpu acting;

  private transient @Nullable Kept kept;

  /** The outskirts are the blocks that most scenarios leave alone, unless they were at work. */
  private record Kept(Snapshot centre, Snapshot outskirts, boolean isAtWork) {}

  /** Every IRQ reaches both cores (H87). */
  private record SharedLines(Nvic first, Nvic second) implements IrqLines {
    @Override
    public void setLine(int irq, boolean high) {
      first.setLine(irq, high);
      second.setLine(irq, high);
    }

    @Override
    public void guessLine(int irq, boolean high, Assumption assumption) {
      first.guessLine(irq, high, assumption);
      second.guessLine(irq, high, assumption);
    }
  }

  /** Makes a chip as its boot ROM leaves it. */
  public Chip(ChipDescription description) {
    this.description = description;
    map = description.map();
    observer = new ObserverSlot(description.known());
    sram = new Sram(map);
    fabric = new Fabric(description.rom(), sram, flash, observer);
    sioPins = new SioPins(revision(), this::pins, observer);
    resets = new Resets(revision().pick(25, 29));
    pins = new Pins(revision());
    clocks = new ClockTree(revision(), description.clocks(), clock, observer);
    for (int index = 0; index < description.cores(); index++) {
      Clock own = index == 0 ? clock : Clock.follower(this::wakeSecond);
      cpus.add(new Cpu(index, description, fabric, own, observer));
    }
    first = cpus.get(0);
    acting = first;
    List<Nvic> nvics = nvics();
    nvics.forEach(nvic -> nvic.joinCores(nvics));
    irqs = nvics.size() == 1 ? first.nvic : new SharedLines(first.nvic, nvics.get(1));
    crosstalk = new Crosstalk(revision(), fabric.hearsay(), nvics);
    dma = new DmaEngine(description.dma(), fabric, clock, irqs, observer);
    for (Block block : description.blocks()) {
      if (block.core() < cpus.size()) {
        attach(block, block.maker().apply(this, block));
      }
    }
    second = cpus.size() == 1 ? null : new SecondCore(this, crosstalk);
    resets.release(description.releasedByRom());
    ports = all(PortBlock.class).stream().flatMap(block -> block.ports().stream()).toList();
    spis = all(SpiPort.class);
    uarts = all(UartPort.class);
    flashPort = block(FlashPort.class);
    pios = all(Pio.class);
    if (pios.size() > 2) {
      Pio.join(pios);
    }
  }

  /** Returns what it was made from. */
  public ChipDescription description() {
    return description;
  }

  Revision revision() {
    return description.revision();
  }

  /** Puts the SPIs and UARTs on the pins and on their clock, with a terminal where no wire is. */
  public SerialPins plugInTerminal() {
    return new SerialPins(spis, uarts, clock, pins, clocks.peripheralTicks());
  }

  /** Puts a host at the other end of the USB cable. */
  public UsbHost plugInUsbHost() {
    return new UsbHost(block(UsbController.class), clock, clocks);
  }

  /** Returns an I2C, as {@link #spi} does an SPI. */
  public I2c i2c(int index) {
    fabric.touchOutskirts();
    return all(I2c.class).get(index);
  }

  /** Takes over what outlasts a reset of another chip by its watchdog (H106). */
  public void inherit(Chip old) {
    sram.write(sram.base(), old.sram.read(sram.base(), sram.size()));
    flash.copy(old.flash);
    clocks.inherit(old.clocks);
    block(Watchdog.class).inherit(old.block(Watchdog.class));
  }

  /** Starts the first core by a vector table, unless the watchdog's scratch words ask otherwise. */
  public void boot(int vectorTable) {
    List<Integer> asked = block(Watchdog.class).takeBootRequest();
    List<Integer> start =
        asked.isEmpty() ? List.of(peekWord(vectorTable), peekWord(vectorTable + 4)) : asked;
    first.core.boot(vectorTable, start.get(0), start.get(1));
  }

  /**
   * Runs a booted program up to a cycle or a little past it. If a core stops before, then that is
   * the {@link #cpu} until the next call.
   */
  public Core.Stop runUntil(long cycle) {
    if (second != null && acting.index() != 0) {
      second.resume();
    }
    acting = first;
    Core.Stop stop =
        second == null || second.stop() == Core.Stop.TIME
            ? first.core.runUntil(cycle)
            : Core.Stop.TIME;
    if (stop != Core.Stop.TIME || second == null || second.stop() == Core.Stop.TIME) {
      return stop;
    }
    acting = cpus.get(1);
    return second.stop();
  }

  /** Gives no core but the first another turn. */
  public void freezeOtherCores() {
    if (second != null) {
      second.freeze();
    }
  }

  /** Returns the first core, and any other that has been launched. */
  public List<Cpu> cpusAtWork() {
    return cpus.subList(0, second != null && second.isLaunched() ? 2 : 1);
  }

  /** Tells whether any core that is at work passes a test. */
  public boolean anyCpu(Predicate<Cpu> test) {
    return test.test(first) || (second != null && second.isLaunched() && test.test(cpus.get(1)));
  }

  /** Returns every core. */
  public List<Cpu> cpus() {
    return cpus;
  }

  /** Makes a core the {@link #cpu}, and returns which that was. */
  public Cpu actAs(Cpu cpu) {
    Cpu before = acting;
    acting = cpu;
    return before;
  }

  /** Sets the cycles for which one of two cores may be held up before it writes a register back. */
  public void setCoreStall(int cycles) {
    cpus.forEach(cpu -> cpu.core.setStall(cycles));
  }

  /** Returns what the cores have heard of each other. */
  public Hearsay hearsay() {
    return fabric.hearsay();
  }

  /** Tells whether a read of the flash's addresses would now give what the flash holds. */
  public boolean canReadFlash() {
    return flashPort.servesXip();
  }

  /** Takes the modelled blocks out of reset and starts the tick, as a runtime's start-up does. */
  public void releaseResets() {
    resets.releaseGoverned();
    clocks.tickEachMicrosecond();
  }

  /** Makes the present state the one that {@link #restore} goes back to. */
  public void keep() {
    sram.keep();
    flash.keep();
    List<Object> outer = new ArrayList<>(List.of(pins, clocks));
    blocks.stream().filter(block -> !block.isCentral()).forEach(outer::add);
    Snapshot centre = Snapshot.ofRegisters(this, outer);
    kept = new Kept(centre, centre.ofTheRest(outer), clock.nextEvent() != Clock.NEVER);
  }

  /**
   * Goes back to what was kept, with no event. The watched pages, the observer and the readings
   * stay.
   */
  public void restore() {
    if (kept == null) {
      throw new IllegalStateException("nothing was kept");
    }
    if (fabric.takeTouch() || kept.isAtWork()) {
      kept.outskirts().restore();
    }
    kept.centre().restore();
    sram.reset();
    flash.reset();
    fabric.rewatchCode();
  }

  /** Adds a watcher, and returns what takes it off again, with any that came after it. */
  public Runnable watchCode(CodeWatcher watcher) {
    return fabric.watchCode(watcher);
  }

  /** Sends all later events to {@code observer}, in place of any other. */
  public void observe(ChipObserver observer) {
    this.observer.set(observer);
  }

  /** Shows all later events to a tool first, which has no say in what the chip does. */
  public void tap(ChipObserver tool) {
    observer.set(Tee.of(tool, observer.get()));
    clock.keepInStep();
  }

  /** Shows the watchers of the code each instruction once more. */
  public void rewatchCode() {
    fabric.rewatchCode();
  }

  /** Lets something act in the middle of a core's work, in place of any other. */
  public void interpose(Interposer interposer) {
    observer.interpose(interposer);
  }

  /** Follows these readings from now on, and the likeliest of every other unknown. */
  public void follow(Set<Alternative> alternatives) {
    observer.follow(alternatives);
  }

  /** Returns what kind of thing lies at an address. */
  public Space spaceOf(int address) {
    if (map.isSram(address)) {
      return Space.SRAM;
    } else if (map.isFlash(address)) {
      return Space.FLASH;
    } else if (map.isRom(address)) {
      return Space.ROM;
    } else if (description.dma().contains(address)) {
      return Space.DMA;
    } else if (map.isSpareRam(address)) {
      return Space.SPARE_RAM;
    }
    return blockOf(address) != 0 ? Space.PERIPHERAL : Space.NOTHING;
  }

  /** Returns a number that the registers of one block share, and 0 for memory. */
  public int blockOf(int address) {
    boolean isMemory =
        address >= 0 && address < MemoryMap.APB_BASE && !Fabric.isInBlock(address, Ssi.BASE);
    return isMemory || map.isSpareRam(address) ? 0 : address & -MemoryMap.BLOCK_SIZE;
  }

  /** Changes SRAM or flash with no event. */
  public void patch(int address, byte[] bytes) {
    if (map.isSram(address)) {
      sram.write(address, bytes);
    } else {
      flash.write(address, bytes);
    }
  }

  /** Returns a byte of SRAM or flash with no event, or -1 where there is neither. */
  public int peekByte(int address) {
    return map.isSram(address) || map.isFlash(address)
        ? peekWord(address & ~3) >>> (8 * (address & 3)) & 0xFF
        : -1;
  }

  private int peekWord(int address) {
    return first.bus.peek(map.canonical(address));
  }

  /** Returns a register's name for a trace, or its address in hex if the model lacks its block. */
  public String registerName(int address) {
    String name = fabric.registerName(address);
    return !name.isEmpty()
        ? name
        : blockAt(address)
            .filter(block -> address >= 0)
            .map(
                block ->
                    "%s+0x%03X".formatted(block.name(), address & 0xFFC)
                        + AtomicAlias.suffix(address))
            .orElse("0x%08X".formatted(address));
  }

  /** Returns a value that is written to a register, for a trace: in words, or else in hex. */
  public String describeValue(int register, int value) {
    String hex = "0x" + Integer.toHexString(value);
    if (spaceOf(register) != Space.DMA) {
      return hex;
    }
    boolean pointsToRegister = dma.layout().holdsAddress(register) && map.isRegister(value);
    return pointsToRegister
        ? "&" + registerName(value)
        : dma.describeControl(register, value).orElse(hex);
  }

  /** Says what an address that was reported as unmodelled stands for, such as "I2C0". */
  public String describeLack(int address) {
    if (map.isRom(address)) {
      return switch (address) {
        case Rom.FAILED_LOOKUP ->
            revision() == Revision.RP2040
                ? "a function of the boot ROM other than those for bits, memory, floats and"
                    + " the flash"
                : "a function of the boot ROM for the OTP, partitions or TrustZone";
        case Rom.BOOTLOADER -> "the USB bootloader";
        default ->
            "the boot ROM's contents at 0x%04X".formatted(address)
                + (address < Rom.LAST_SLEEP ? " (is a pointer null?)" : "");
      };
    }
    return blockAt(address)
        .map(block -> block.lacks().apply(address))
        .filter(words -> !words.isEmpty())
        .orElse("the register " + registerName(address));
  }

  /** Tells whether the world outside the chip could now change what a register shows. */
  public boolean showsOutside(int address) {
    return fabric.showsOutside(address);
  }

  /** Tells whether the world outside the chip could now raise an interrupt that is enabled. */
  public boolean canBeInterruptedFromOutside() {
    return anyCpu(cpu -> (fabric.irqsFromOutside() & cpu.nvic.enabledIrqs()) != 0);
  }

  /** Tells whether software holds the DMA in reset. */
  public boolean isDmaInReset() {
    return fabric.isHeldInReset(description.dma().base());
  }

  /** Tells whether a write to a register enables one of the DMA's interrupts. */
  public boolean enablesDmaInterrupt(int address, int value) {
    return address == SystemControl.ISER && (value & description.dma().irqs()) != 0;
  }

  /** Returns a fresh board for a Java HAL, whose statics come from the given region of SRAM. */
  public Board board(int staticsStart, int staticsEnd) {
    JavaInterrupts interrupts = new JavaInterrupts(first.nvic, clock);
    javaCpu = new JavaCpu(first.bus, clock, first.stack, first.nvic, interrupts);
    return new JavaBoard(javaCpu, interrupts, sram, staticsStart, staticsEnd);
  }

  /**
   * Lets time pass outside any call, and takes interrupts as they come: with the handlers of the
   * last {@link #board}, or else on the core. A handler that is running when the time is up runs to
   * its end.
   */
  public void idle(int cycles) {
    if (cycles < 0) {
      throw new IllegalArgumentException("cannot idle for " + cycles + " cycles");
    }
    if (javaCpu == null) {
      first.core.idle(clock.now() + cycles);
    } else {
      javaCpu.idle(cycles);
    }
  }

  /** Counts the instructions so far or, under a HAL in Java, the calls of its port. */
  public long boundaries() {
    return javaCpu == null ? first.core.instructions() : javaCpu.steps();
  }

  /** Counts the instructions that were really run and the devices' runs: the host's effort. */
  public long work() {
    return cpus.stream().mapToLong(cpu -> cpu.core.work()).sum()
        + pios.stream().mapToLong(Pio::work).sum();
  }

  /** Returns the core that is running, or that has stopped for its host. */
  public Cpu cpu() {
    return acting;
  }

  /** Returns the core of this number. */
  public Cpu cpu(int index) {
    return cpus.get(index);
  }

  /** Returns the interrupt controller of the {@link #cpu}. */
  public Nvic nvic() {
    return acting.nvic;
  }

  /** Returns the chip's time. */
  public Clock clock() {
    return clock;
  }

  /** Returns what turns cycles into time. */
  public ClockTree clocks() {
    fabric.touchOutskirts();
    return clocks;
  }

  /** Returns the side of the bus that the {@link #cpu} has. */
  public Bus bus() {
    return acting.bus;
  }

  /** Returns the SRAM, for inspection. */
  public Sram sram() {
    return sram;
  }

  /** Returns the flash, for loading. */
  public Flash flash() {
    return flash;
  }

  /** Returns the stack of the {@link #cpu}. */
  public CpuStack stack() {
    return acting.stack;
  }

  /** Returns the processor of the {@link #cpu}. */
  public Core core() {
    return acting.core;
  }

  /** Returns the DMA. */
  public DmaEngine dma() {
    return dma;
  }

  /** Returns the GPIOs. Ask again after a {@link #restore}. */
  public Pins pins() {
    fabric.touchOutskirts();
    return pins;
  }

  /** Returns an SPI, for inspection and scripting. Ask again after a {@link #restore}. */
  public SpiPort spi(int index) {
    fabric.touchOutskirts();
    return spis.get(index);
  }

  /** Returns a UART, as {@link #spi} does an SPI. */
  public UartPort uart(int index) {
    fabric.touchOutskirts();
    return uarts.get(index);
  }

  /** Returns the paced ports that are plugged in. */
  public List<PacedPort> ports() {
    return ports;
  }

  /** Returns one of the {@link #ports}. */
  public PacedPort port(int index) {
    return ports.get(index);
  }

  /** Returns the last block of a kind that the rows of the table have made so far. */
  <T> T block(Class<T> type) {
    List<T> made = all(type);
    return made.get(made.size() - 1);
  }

  void launch(Cpu cpu, int vectorTable, int stackPointer, int entry) {
    fabric.hearsay().begin(sram.size());
    cpus.forEach(each -> each.core.shareTheChip());
    cpu.core.reset();
    all(SysTick.class).get(cpu.index()).setHeldInReset(true);
    Cpu before = actAs(cpu);
    observer.get().launched(cpu.index());
    cpu.core.boot(vectorTable, stackPointer, entry);
    cpu.core.setRegister(Core.LR, Rom.LAST_SLEEP | 1);
    actAs(before);
  }

  void holdSecond(boolean held) {
    if (second != null) {
      second.hold(held);
    }
  }

  private void wakeSecond() {
    if (second != null) {
      second.wake();
    }
  }

  IrqLines irqs() {
    return irqs;
  }

  List<Nvic> nvics() {
    return cpus.stream().map(cpu -> cpu.nvic).toList();
  }

  Crosstalk crosstalk() {
    return crosstalk;
  }

  SioPins sioPins() {
    return sioPins;
  }

  Fabric fabric() {
    return fabric;
  }

  Resets resets() {
    return resets;
  }

  ObserverSlot observer() {
    return observer;
  }

  private void attach(Block block, RegisterBlock peripheral) {
    Socket socket = fabric.attach(block.core(), block.base(), peripheral);
    blocks.add(peripheral);
    if (block.resetBit() != 0) {
      resets.govern(block.resetBit(), socket);
    }
  }

  private <T> List<T> all(Class<T> type) {
    return blocks.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private Optional<Block> blockAt(int address) {
    return description.blocks().stream()
        .filter(block -> Fabric.isInBlock(address, block.base()))
        .findFirst();
  }
}
