package io.github.dmatck.hardware.chip;

import static io.github.dmatck.hardware.bus.MemoryMap.BLOCK_SIZE;
import static io.github.dmatck.hardware.bus.MemoryMap.DMA_BASE;
import static io.github.dmatck.hardware.bus.MemoryMap.PIO0_BASE;
import static io.github.dmatck.hardware.bus.MemoryMap.PIO1_BASE;
import static io.github.dmatck.hardware.bus.MemoryMap.PPB_BASE;
import static io.github.dmatck.hardware.bus.MemoryMap.RESETS_BASE;
import static io.github.dmatck.hardware.bus.MemoryMap.SIO_BASE;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.bus.Alternative;
import io.github.dmatck.hardware.bus.Bus;
import io.github.dmatck.hardware.bus.ChipObserver;
import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.CpuStack;
import io.github.dmatck.hardware.bus.Fabric;
import io.github.dmatck.hardware.bus.Flash;
import io.github.dmatck.hardware.bus.ObserverSlot;
import io.github.dmatck.hardware.bus.Sram;
import io.github.dmatck.hardware.cpu.Core;
import io.github.dmatck.hardware.dma.Dma;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.hardware.nvic.Nvic;
import io.github.dmatck.hardware.nvic.SystemControl;
import io.github.dmatck.hardware.peripherals.PacedPort;
import io.github.dmatck.hardware.peripherals.PortBlock;
import io.github.dmatck.hardware.peripherals.Resets;
import io.github.dmatck.hardware.peripherals.SerialPorts;
import io.github.dmatck.hardware.peripherals.Sio;
import io.github.dmatck.hardware.peripherals.Spi;
import io.github.dmatck.hardware.peripherals.Uart;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One chip, for one thread. Making one is slow and resetting it is cheap, so reuse it. */
public final class Rp2040 {
  /** How many paced ports there are. */
  public static final int PORTS = 2 * PortBlock.PORTS;

  /** The bits of DMA_IRQ_0 and DMA_IRQ_1 in the NVIC's registers. */
  public static final int DMA_IRQS = 3 << 11;

  private final ObserverSlot observer = new ObserverSlot();
  private final Clock clock = new Clock();
  private final Sram sram = new Sram();
  private final Flash flash = new Flash();
  private final Fabric fabric = new Fabric(sram, flash, observer);
  private final Bus bus = new Bus(fabric, observer);
  private final CpuStack stack = new CpuStack(observer);
  private final Nvic nvic = new Nvic(clock, observer);
  private final SystemControl systemControl = new SystemControl(nvic, observer);
  private final Sio sio = new Sio(clock, observer);
  private final Core core = new Core(bus, clock, stack, flash, nvic);
  private final Resets resets = new Resets();
  private final Dma dma = new Dma(fabric, clock, observer);
  private final PortBlock pio0 = new PortBlock(PIO0_BASE, 0, clock, dma.dreqs());
  private final PortBlock pio1 = new PortBlock(PIO1_BASE, 8, clock, dma.dreqs());
  private final SerialPorts serial = new SerialPorts(fabric, resets, dma, nvic, clock, observer);

  /** Stands in for the core from the making of a board to the next reset. */
  private @Nullable JavaCpu javaCpu;

  /** Makes a chip as it is at power-on, with its blocks held in reset. */
  public Rp2040() {
    fabric.attach(SIO_BASE, sio);
    fabric.attach(PPB_BASE, systemControl);
    dma.connect(nvic);
    fabric.attach(RESETS_BASE, resets);
    resets.govern(Resets.DMA, fabric.attach(DMA_BASE, new PolledDma(dma)));
    resets.govern(Resets.PIO0, fabric.attach(PIO0_BASE, pio0));
    resets.govern(Resets.PIO1, fabric.attach(PIO1_BASE, pio1));
  }

  /** Returns a register's name for a trace, or its address in hex if the model lacks its block. */
  public static String registerName(int address) {
    return switch (address & -BLOCK_SIZE) {
      case DMA_BASE -> DmaRegisters.name(address);
      case RESETS_BASE -> Resets.name(address);
      case PIO0_BASE -> "PIO0" + PortBlock.name(address);
      case PIO1_BASE -> "PIO1" + PortBlock.name(address);
      case SIO_BASE -> Sio.name(address);
      case SystemControl.ISER & -BLOCK_SIZE -> SystemControl.name(address);
      case SerialPorts.UART0_BASE,
          SerialPorts.UART1_BASE,
          SerialPorts.SPI0_BASE,
          SerialPorts.SPI1_BASE ->
          SerialPorts.name(address);
      default -> String.format("0x%08X", address);
    };
  }

  /**
   * Goes back to power-on, with no event. The flash, the kept memory, the watched pages, the
   * stack's place, the observer and the readings stay.
   */
  public void reset() {
    dma.reset();
    pio0.reset();
    pio1.reset();
    serial.reset();
    resets.reset();
    clock.reset();
    sram.reset();
    stack.reset();
    sio.reset();
    systemControl.reset();
    core.reset();
    javaCpu = null;
  }

  /** Makes the present SRAM what {@link #reset} restores. */
  public void keepMemory() {
    sram.keep();
  }

  /** Takes the modelled blocks out of reset, as a runtime's start-up does. */
  public void releaseResets() {
    resets.releaseGoverned();
  }

  /** Tells whether software holds the DMA in reset. */
  public boolean isDmaInReset() {
    return (resets.read(Resets.RESET) & Resets.DMA) != 0;
  }

  /** Tells whether the NVIC has one of the DMA's two interrupts enabled. */
  public boolean takesDmaInterrupts() {
    return (systemControl.read(SystemControl.ISER) & DMA_IRQS) != 0;
  }

  /** Sends all later events to {@code observer}, in place of any other. */
  public void observe(ChipObserver observer) {
    this.observer.set(observer);
  }

  /** Follows these readings from now on, and the likeliest of every other unknown. */
  public void follow(Set<Alternative> alternatives) {
    observer.follow(alternatives);
  }

  /** Returns a fresh board for a Java HAL, whose statics come from the given region of SRAM. */
  public Board board(int staticsStart, int staticsEnd) {
    JavaInterrupts interrupts = new JavaInterrupts(nvic, clock);
    javaCpu = new JavaCpu(bus, clock, stack, nvic, interrupts);
    return new JavaBoard(javaCpu, interrupts, sram, staticsStart, staticsEnd);
  }

  /**
   * Lets time pass outside any call, and takes interrupts as they come: with the handlers of the
   * last {@link #board} made since the reset, or else on the core. A handler that is running when
   * the time is up runs to its end.
   */
  public void idle(int cycles) {
    if (cycles < 0) {
      throw new IllegalArgumentException("cannot idle for " + cycles + " cycles");
    }
    if (javaCpu == null) {
      core.idle(clock.now() + cycles);
    } else {
      javaCpu.idle(cycles);
    }
  }

  /** Counts the instructions so far or, under a HAL in Java, the calls of its port. */
  public long boundaries() {
    return javaCpu == null ? core.instructions() : javaCpu.steps();
  }

  /** Returns the interrupt controller. */
  public Nvic nvic() {
    return nvic;
  }

  /** Returns the chip's time. */
  public Clock clock() {
    return clock;
  }

  /** Returns the CPU's side of the bus. */
  public Bus bus() {
    return bus;
  }

  /** Returns the SRAM, for inspection. */
  public Sram sram() {
    return sram;
  }

  /** Returns the flash, for loading. */
  public Flash flash() {
    return flash;
  }

  /** Returns the CPU's stack. */
  public CpuStack stack() {
    return stack;
  }

  /** Returns the core that runs firmware. */
  public Core core() {
    return core;
  }

  /** Returns the DMA, for inspection. */
  public Dma dma() {
    return dma;
  }

  /** Returns SPI0 or SPI1, for inspection and scripting. */
  public Spi spi(int index) {
    return serial.spi(index);
  }

  /** Returns UART0 or UART1, for inspection and scripting. */
  public Uart uart(int index) {
    return serial.uart(index);
  }

  /** Returns one of the {@link #PORTS} paced ports. */
  public PacedPort port(int index) {
    PortBlock block = Objects.checkIndex(index, PORTS) < PortBlock.PORTS ? pio0 : pio1;
    return block.port(index % PortBlock.PORTS);
  }

  Fabric fabric() {
    return fabric;
  }

  SerialPorts serial() {
    return serial;
  }

  Sio sio() {
    return sio;
  }

  SystemControl systemControl() {
    return systemControl;
  }

  Resets resets() {
    return resets;
  }

  ObserverSlot observer() {
    return observer;
  }
}
