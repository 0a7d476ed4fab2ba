package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.arm.SysTick;
import io.github.dmatck.hardware.arm.SystemControl;
import io.github.dmatck.hardware.blocks.Adc;
import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.blocks.IoBank;
import io.github.dmatck.hardware.blocks.PlainRegisters;
import io.github.dmatck.hardware.blocks.PowerStates;
import io.github.dmatck.hardware.blocks.Pwm;
import io.github.dmatck.hardware.blocks.Rtc;
import io.github.dmatck.hardware.blocks.SpareRam;
import io.github.dmatck.hardware.blocks.SystemSettings;
import io.github.dmatck.hardware.blocks.Timer;
import io.github.dmatck.hardware.blocks.Watchdog;
import io.github.dmatck.hardware.blocks.flash.FlashChip;
import io.github.dmatck.hardware.blocks.flash.Ssi;
import io.github.dmatck.hardware.blocks.flash.XipStream;
import io.github.dmatck.hardware.blocks.pio.Pio;
import io.github.dmatck.hardware.blocks.ports.I2c;
import io.github.dmatck.hardware.blocks.ports.PortBlock;
import io.github.dmatck.hardware.blocks.ports.SerialPort;
import io.github.dmatck.hardware.blocks.ports.SpiPort;
import io.github.dmatck.hardware.blocks.ports.UartPort;
import io.github.dmatck.hardware.blocks.sio.Sio;
import io.github.dmatck.hardware.blocks.usb.UsbController;
import io.github.dmatck.hardware.dma.DmaLayout;
import io.github.dmatck.hardware.sim.Fabric;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.util.List;

/** The RP2040, as a table (H1 to H9, H61 to H63). */
public final class Rp2040 {
  private static final String REQUESTS =
      """
      PIO0_TX0 PIO0_TX1 PIO0_TX2 PIO0_TX3 PIO0_RX0 PIO0_RX1 PIO0_RX2 PIO0_RX3
      PIO1_TX0 PIO1_TX1 PIO1_TX2 PIO1_TX3 PIO1_RX0 PIO1_RX1 PIO1_RX2 PIO1_RX3
      SPI0_TX SPI0_RX SPI1_TX SPI1_RX UART0_TX UART0_RX UART1_TX UART1_RX
      PWM_WRAP0 PWM_WRAP1 PWM_WRAP2 PWM_WRAP3 PWM_WRAP4 PWM_WRAP5 PWM_WRAP6 PWM_WRAP7
      I2C0_TX I2C0_RX I2C1_TX I2C1_RX ADC XIP_STREAM XIP_SSITX XIP_SSIRX\
      """;

  private static final DmaLayout DMA =
      new DmaLayout(MemoryMap.DMA_BASE, 12, 2, 11, 0, List.of(REQUESTS.split("[ \n]", -1)));

  /** IO_QSPI, PADS_BANK0, PADS_QSPI and TIMER. */
  private static final int RELEASED_BY_ROM = 1 << 6 | 1 << 8 | 1 << 9 | 1 << 21;

  /** The chip itself. */
  public static final ChipDescription DESCRIPTION =
      new ChipDescription(2, DMA, RELEASED_BY_ROM, blocks());

  /** The chip with one core, and paced ports in the place of its state machines, for scenarios. */
  public static final ChipDescription WITH_TEST_PORTS =
      DESCRIPTION
          .withOneCore()
          .with(
              testPorts(0, MemoryMap.PIO0_BASE).reset(10),
              testPorts(1, MemoryMap.PIO1_BASE).reset(11));

  private Rp2040() {}

  private static List<Block> blocks() {
    return List.of(
        Block.of(
                "XIP_CTRL",
                Fabric.XIP_CONTROL_BASE,
                (chip, block) -> new XipStream(chip.fabric(), chip.clock(), chip.dma().dreqs()))
            .lacking("the XIP cache's counters"),
        Block.of(
            "XIP_SRAM",
            MemoryMap.CACHE_RAM_BASE,
            (chip, block) -> new SpareRam(MemoryMap.BLOCK_SIZE)),
        Block.of("SSI", Fabric.SSI_BASE, Rp2040::ssi)
            .lacking("a flash command other than those that read, program, erase and identify"),
        storage("SYSINFO", 0x4000_0000, 0x44, 0, 0x2000_2927, 4, 2),
        Block.of(
                "SYSCFG",
                0x4000_4000,
                (chip, block) -> SystemSettings.config(block.base(), chip.observer()))
            .lacking("an IRQ as the NMI, or a memory that is powered down"),
        Block.of("CLOCKS", ClockTree.CLOCKS_BASE, (chip, block) -> chip.clocks().generators())
            .lacking(ClockTree::describeLack),
        Block.of("RESETS", MemoryMap.RESETS_BASE, (chip, block) -> chip.resets()),
        Block.of(
                "PSM",
                0x4001_0000,
                (chip, block) ->
                    new PowerStates(
                        block.base(), chip.observer(), chip.crosstalk()::reset, chip::holdSecond))
            .lacking("a part of the chip that is powered off"),
        Block.of(
                "IO_BANK0",
                0x4001_4000,
                (chip, block) ->
                    new IoBank(
                        block.base(), chip.pins(), chip.nvics(), block.irq(), chip.observer()))
            .reset(5)
            .irq(13)
            .lacking("a clock on a pin"),
        Block.of("IO_QSPI", 0x4001_8000, (chip, block) -> chip.block(Ssi.class).pins()),
        Block.of("PADS_BANK0", 0x4001_C000, (chip, block) -> IoBank.pads(chip.pins())).reset(8),
        storage("PADS_QSPI", 0x4002_0000, 0x1C),
        Block.of("XOSC", ClockTree.XOSC_BASE, (chip, block) -> chip.clocks().crystal())
            .lacking("dormant mode"),
        Block.of("PLL_SYS", 0x4002_8000, (chip, block) -> chip.clocks().systemPll()).reset(12),
        Block.of("PLL_USB", 0x4002_C000, (chip, block) -> chip.clocks().usbPll()).reset(13),
        Block.of("BUSCTRL", 0x4003_0000, (chip, block) -> SystemSettings.busControl(chip.clocks())),
        Block.of("DMA", DMA.base(), (chip, block) -> chip.dma()).reset(2),
        spi("SPI0", 0x4003_C000).reset(16).irq(18),
        uart("UART0", 0x4003_4000).reset(22).irq(20),
        spi("SPI1", 0x4004_0000).reset(17).irq(19),
        uart("UART1", 0x4003_8000).reset(23).irq(21),
        i2c(0, 0x4004_4000).reset(3).irq(23),
        i2c(1, 0x4004_8000).reset(4).irq(24),
        Block.of(
                "WATCHDOG",
                Watchdog.BASE,
                (chip, block) ->
                    new Watchdog(
                        chip.clock(),
                        chip.clocks(),
                        chip.block(PowerStates.class),
                        chip.observer()))
            .lacking(Watchdog::describeLack),
        Block.of(
                "TIMER",
                0x4005_4000,
                (chip, block) ->
                    new Timer(
                        chip.clock(),
                        chip.clocks().referenceTicks(),
                        chip.block(Watchdog.class)::tickIsUsed,
                        chip.irqs()))
            .reset(21),
        Block.of(
                "ADC",
                0x4004_C000,
                (chip, block) ->
                    new Adc(
                        block.base(),
                        chip.clock(),
                        chip.clocks(),
                        chip.pins(),
                        chip.dma().dreqs(),
                        chip.irqs(),
                        block.irq()))
            .reset(0)
            .irq(22),
        Block.of(
                "PWM",
                0x4005_0000,
                (chip, block) ->
                    new Pwm(
                        chip.clock(),
                        chip.pins(),
                        chip.dma().dreqs(),
                        chip.irqs(),
                        block.irq(),
                        chip.observer()))
            .reset(14)
            .irq(4)
            .lacking("a PWM slice that counts its input"),
        Block.of(
                "RTC",
                0x4005_C000,
                (chip, block) -> new Rtc(chip.clock(), chip.clocks(), chip.irqs(), block.irq()))
            .reset(15)
            .irq(25),
        Block.of("ROSC", ClockTree.ROSC_BASE, (chip, block) -> chip.clocks().ring())
            .lacking("dormant mode"),
        storage("VREG", 0x4006_4000, 0xC, 0, 0x10B1, 4, 0x91, 8, 0x100),
        storage("TBMAN", 0x4006_C000, 4, 0, 1),
        Block.of("USB_DPRAM", MemoryMap.USB_RAM_BASE, (chip, block) -> new SpareRam(0x1000)),
        Block.of("USB", Fabric.USB_BASE, Rp2040::usb).reset(24).irq(5).lacking("USB as a host"),
        pio(0, MemoryMap.PIO0_BASE).reset(10).irq(7),
        pio(1, MemoryMap.PIO1_BASE).reset(11).irq(9),
        Block.of("XIP_AUX", XipStream.AUX_BASE, (chip, block) -> chip.block(XipStream.class)),
        sio(0),
        sio(1),
        privatePeripherals(0),
        privatePeripherals(1));
  }

  /** Start-up code sets such a block up, and nothing in the model depends on how. */
  private static Block storage(String name, int base, int bytes, int... atReset) {
    return Block.of(name, base, (chip, block) -> new PlainRegisters(bytes, atReset));
  }

  private static Block spi(String name, int base) {
    return Block.of(name, base, (chip, block) -> new SpiPort(wiring(chip, block)))
        .lacking("an SPI as a slave, with Microwire frames, or wired to anything but its own RX");
  }

  private static Block uart(String name, int base) {
    return Block.of(name, base, (chip, block) -> new UartPort(wiring(chip, block)))
        .lacking("a UART's flow control or infrared");
  }

  private static SerialPort.Wiring wiring(Chip chip, Block block) {
    return new SerialPort.Wiring(
        block.name(),
        block.base(),
        block.irq(),
        chip.irqs(),
        chip.dma(),
        chip.clock(),
        chip.observer());
  }

  private static Block pio(int index, int base) {
    return Block.of(
        "PIO" + index,
        base,
        (chip, block) ->
            new Pio(
                index,
                base,
                chip.clock(),
                chip.pins(),
                chip.dma().dreqs(),
                chip.irqs(),
                block.irq()));
  }

  private static Block testPorts(int index, int base) {
    return Block.of(
            "PIO" + index,
            base,
            (chip, block) -> new PortBlock(block.name(), base, chip.clock(), chip.dma().dreqs()))
        .lacking("a PIO program's flags and interrupts, since the kit stands in for the program");
  }

  private static Block i2c(int index, int base) {
    return Block.of(
        "I2C" + index, base, (chip, block) -> new I2c(index, wiring(chip, block), chip.pins()));
  }

  private static Ssi ssi(Chip chip, Block block) {
    Runnable lack = () -> chip.observer().get().unmodelled(block.base());
    return new Ssi(
        new FlashChip(chip.flash(), chip.clock(), chip.clocks(), lack),
        chip.clock(),
        chip.dma().dreqs(),
        chip.observer());
  }

  private static UsbController usb(Chip chip, Block block) {
    return new UsbController(
        chip.block(SpareRam.class),
        chip.clock(),
        chip.clocks(),
        chip.irqs(),
        block.irq(),
        chip.observer());
  }

  private static Block sio(int core) {
    return Block.of(
            "SIO",
            MemoryMap.SIO_BASE,
            (chip, block) ->
                new Sio(
                    core, chip.sioPins(), chip.crosstalk(), chip.cpu(core).clock, chip.observer()))
        .ofCore(core)
        .lacking(Sio::describeLack);
  }

  private static Block privatePeripherals(int core) {
    return Block.of("PPB", MemoryMap.PPB_BASE, (chip, block) -> sysTick(chip, chip.cpu(core)))
        .ofCore(core)
        .lacking(SystemControl::describeLack);
  }

  private static SysTick sysTick(Chip chip, Cpu cpu) {
    return new SysTick(
        new SystemControl(cpu.nvic, cpu.mpu, chip.observer()),
        cpu.nvic,
        chip.clock(),
        chip.clocks().referenceTicks(),
        chip.block(Watchdog.class)::tickIsUsed);
  }
}
