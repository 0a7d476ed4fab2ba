package io.github.dmatck.hardware.chip;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.hardware.board.Adc;
import io.github.dmatck.hardware.board.ClockTree;
import io.github.dmatck.hardware.board.IoBank;
import io.github.dmatck.hardware.board.Pins;
import io.github.dmatck.hardware.board.Pwm;
import io.github.dmatck.hardware.board.SioPins;
import io.github.dmatck.hardware.board.Storage;
import io.github.dmatck.hardware.board.Timer;
import io.github.dmatck.hardware.board.Watchdog;
import io.github.dmatck.hardware.board.XipStream;
import io.github.dmatck.hardware.bus.AtomicAlias;
import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.Fabric;
import io.github.dmatck.hardware.bus.MemoryMap;
import io.github.dmatck.hardware.bus.ObserverSlot;
import io.github.dmatck.hardware.bus.Peripheral;
import io.github.dmatck.hardware.bus.Rom;
import io.github.dmatck.hardware.bus.Socket;
import io.github.dmatck.hardware.bus.Ticks;
import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.nvic.Nvic;
import io.github.dmatck.hardware.nvic.SysTick;
import io.github.dmatck.hardware.nvic.SystemControl;
import io.github.dmatck.hardware.peripherals.Resets;
import io.github.dmatck.hardware.peripherals.SerialPins;
import io.github.dmatck.hardware.peripherals.SerialPorts;
import io.github.dmatck.hardware.pio.Pio;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chip with all that a whole program needs from reset on. It is never reset or reused. */
public final class WholeChip {
  private static final int SYSCFG = 0x4000_4000;
  private static final int PSM = 0x4001_0000;
  private static final int BUSCTRL = 0x4003_0000;
  private static final int USB_SIE_CTRL = Fabric.USB_BASE + 0x4C;

  // Bits of RESETS.
  private static final int ADC = 1;
  private static final int IO_BANK0 = 1 << 5;
  private static final int IO_QSPI = 1 << 6;
  private static final int PADS_BANK0 = 1 << 8;
  private static final int PADS_QSPI = 1 << 9;
  private static final int PLL_SYS = 1 << 12;
  private static final int PWM = 1 << 14;
  private static final int TIMER = 1 << 21;

  private final Rp2040 chip;
  private final Pins pins = new Pins();
  private final ClockTree clocks;
  private @Nullable SerialPins serial;

  /** Makes a chip as the boot ROM leaves it. */
  public WholeChip() {
    this(new Rp2040(), true);
    chip.resets().release(IO_QSPI | PADS_BANK0 | PADS_QSPI | TIMER);
    serial = new SerialPins(chip.serial(), chip.clock(), pins, clocks.peripheralTicks()::period);
    clocks.peripheralTicks().onChange(chip.serial()::clockChanged);
    for (int n = 0; n < 2; n++) {
      int base = n == 0 ? MemoryMap.PIO0_BASE : MemoryMap.PIO1_BASE;
      attach(
          base,
          Resets.PIO0 << n,
          new Pio(n, base, chip.clock(), pins, chip.dma().dreqs(), chip.nvic()));
    }
  }

  /** Gives a new chip what start-up code needs. It keeps its paced ports and scripted far ends. */
  public WholeChip(Rp2040 chip) {
    this(chip, false);
  }

  /** An adapter may have no start-up code, which would start the tick. */
  private WholeChip(Rp2040 chip, boolean startsItsTick) {
    this.chip = chip;
    clocks = new ClockTree(chip.clock(), chip.observer());
    if (!startsItsTick) {
      clocks.tickEachMicrosecond();
    }
    Fabric fabric = chip.fabric();
    Clock clock = chip.clock();
    Nvic nvic = chip.nvic();
    DreqLines dreqs = chip.dma().dreqs();
    List<Socket> plls = clocks.attach(fabric);
    for (int n = 0; n < 2; n++) {
      chip.resets().govern(PLL_SYS << n, plls.get(n));
    }
    attach(IoBank.BASE, IO_BANK0, new IoBank(pins, nvic, chip.observer()));
    attach(0x4001_C000, PADS_BANK0, IoBank.pads(pins));
    Watchdog watchdog = new Watchdog(clock, clocks, chip.observer());
    Ticks ticks = clocks.referenceTicks();
    attach(0x4005_4000, TIMER, new Timer(clock, ticks, watchdog::tickIsUsed, nvic));
    attach(Adc.BASE, ADC, new Adc(clock, clocks, pins, dreqs, nvic));
    attach(Pwm.BASE, PWM, new Pwm(clock, pins, dreqs, nvic, chip.observer()));
    fabric.attach(Watchdog.BASE, watchdog);
    XipStream stream = new XipStream(fabric, clock, dreqs);
    fabric.attach(Fabric.XIP_CONTROL_BASE, stream);
    fabric.attach(XipStream.AUX_BASE, stream);
    fabric.attach(MemoryMap.SIO_BASE, new SioPins(chip.sio(), pins, chip.observer()));
    fabric.attach(
        MemoryMap.PPB_BASE,
        new SysTick(chip.systemControl(), nvic, clock, ticks, watchdog::tickIsUsed));
    attachSettings(fabric, chip.observer());
  }

  /** Says what an address that was reported as unmodelled stands for, such as "I2C0". */
  public static String lacked(int address) {
    if (MemoryMap.isRom(address)) {
      return address == Rom.FAILED_LOOKUP
          ? "a function of the boot ROM other than those for bits, memory and floats"
          : "the boot ROM's contents at 0x%04X".formatted(address);
    }
    if (address == SioPins.FIFO_WR || address == SioPins.FIFO_WR + 4) {
      return "the second core";
    }
    return switch (address & -MemoryMap.BLOCK_SIZE) {
      case Fabric.XIP_CONTROL_BASE -> "the XIP cache's counters";
      case MemoryMap.CACHE_RAM_BASE -> "the XIP cache as memory";
      case SYSCFG -> "an IRQ as the NMI, or a memory that is powered down";
      case PSM -> "a part of the chip that is powered off";
      case ClockTree.XOSC_BASE, ClockTree.ROSC_BASE -> "dormant mode";
      case ClockTree.CLOCKS_BASE, IoBank.BASE ->
          switch (address) {
            case ClockTree.SYSTEM_SOURCE -> "a chip whose clk_sys is stopped";
            case ClockTree.FIRST_GATE -> "a block whose clock is gated by WAKE_EN or SLEEP_EN";
            default -> "a clock on a pin";
          };
      case 0x1800_0000 -> "the flash's serial interface";
      case SerialPorts.SPI0_BASE, SerialPorts.SPI1_BASE ->
          "an SPI as a slave, with Microwire frames, or wired to anything but its own RX";
      case SerialPorts.UART0_BASE, SerialPorts.UART1_BASE -> "a UART's flow control or infrared";
      case BUSCTRL -> "the bus's performance counters";
      case 0x4004_4000 -> "I2C0";
      case 0x4004_8000 -> "I2C1";
      case Pwm.BASE -> "a PWM slice that counts its input";
      case Watchdog.BASE ->
          address == Watchdog.BASE
              ? "a reset by the watchdog"
              : "a tick for its timer while WATCHDOG_TICK has 0 cycles";
      case 0x4005_C000 -> "the RTC";
      case 0x5010_0000, Fabric.USB_BASE -> "USB";
      case MemoryMap.SIO_BASE -> "an interpolator";
      default ->
          address == SystemControl.AIRCR
              ? "a reset"
              : (address & ~0x3F) == 0xE000_ED80
                  ? "the MPU"
                  : "the register at " + Rp2040.registerName(address);
    };
  }

  /** Returns the core, the memories and the DMA. */
  public Rp2040 chip() {
    return chip;
  }

  /** Returns the GPIOs. */
  public Pins pins() {
    return pins;
  }

  /** Returns what turns cycles into time. */
  public ClockTree clocks() {
    return clocks;
  }

  /** Tells whether the world outside the chip could now change what a register shows. */
  public boolean showsOutside(int address) {
    return chip.fabric().showsOutside(address);
  }

  /** Tells whether the world outside the chip could now raise an interrupt that is enabled. */
  public boolean canBeInterruptedFromOutside() {
    return (chip.fabric().irqsFromOutside() & chip.nvic().enabledIrqs()) != 0;
  }

  /** Returns the terminal at the UARTs. */
  public SerialPins terminal() {
    return requireNonNull(serial, "its far ends are scripted");
  }

  private void attach(int base, int resetBit, Peripheral block) {
    chip.resets().govern(resetBit, chip.fabric().attach(base, block));
  }

  /** Start-up code sets these blocks up, and nothing in the model depends on how. */
  private static void attachSettings(Fabric fabric, ObserverSlot observer) {
    fabric.attach(0x4000_0000, new Storage(0x44, 0, 0x2000_2927, 4, 2)); // SYSINFO
    fabric.attach(
        SYSCFG,
        new Storage(0x1C) {
          @Override
          protected void store(int offset, int value, int bits) {
            set(offset, value);
            // PROC0_NMI_MASK, and MEMPOWERDOWN but for USB's memory.
            if (get(0) != 0 || (get(0x18) & 0xBF) != 0) {
              observer.get().unmodelled(SYSCFG + offset);
            }
          }
        });
    fabric.attach(
        PSM,
        new Storage(0x10, 0xC, 0x1_FFFF) {
          @Override
          protected void store(int offset, int value, int bits) {
            set(offset, value);
            // FRCE_OFF but for SIO and the second core, which start-up code resets (H85).
            if ((get(4) & 0xBFFF) != 0) {
              observer.get().unmodelled(PSM + offset);
            }
          }
        });
    fabric.attach(0x4001_8000, new Storage(0x58)); // IO_QSPI
    fabric.attach(0x4002_0000, new Storage(0x1C)); // PADS_QSPI
    fabric.attach(
        BUSCTRL,
        new Storage(8, 4, 1) {
          @Override
          public Presence presenceAt(int address) {
            return offsetOf(address) < 8 ? Presence.MODELLED : Presence.UNMODELLED;
          }
        });
    fabric.attach(0x4006_4000, new Storage(0xC, 0, 0x10B1, 4, 0x91, 8, 0x100)); // VREG
    fabric.attach(0x4006_C000, new Storage(4, 0, 1)); // TBMAN
    // The SDK powers the USB transceiver down, even in a program without USB.
    fabric.attach(
        Fabric.USB_BASE,
        new Storage(0x50) {
          @Override
          public Presence presenceAt(int address) {
            return AtomicAlias.strip(address) == USB_SIE_CTRL
                ? Presence.MODELLED
                : Presence.UNMODELLED;
          }
        });
  }
}
