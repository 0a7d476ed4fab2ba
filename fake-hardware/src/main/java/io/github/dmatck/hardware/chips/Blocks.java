package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.arm.SysTick;
import io.github.dmatck.hardware.arm.SystemControl;
import io.github.dmatck.hardware.blocks.Adc;
import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.blocks.IoBank;
import io.github.dmatck.hardware.blocks.PlainRegisters;
import io.github.dmatck.hardware.blocks.PowerStates;
import io.github.dmatck.hardware.blocks.Pwm;
import io.github.dmatck.hardware.blocks.SpareRam;
import io.github.dmatck.hardware.blocks.SystemSettings;
import io.github.dmatck.hardware.blocks.Timer;
import io.github.dmatck.hardware.blocks.Watchdog;
import io.github.dmatck.hardware.blocks.flash.FlashChip;
import io.github.dmatck.hardware.blocks.flash.XipStream;
import io.github.dmatck.hardware.blocks.pio.Pio;
import io.github.dmatck.hardware.blocks.ports.I2c;
import io.github.dmatck.hardware.blocks.ports.PortBlock;
import io.github.dmatck.hardware.blocks.ports.SerialPort;
import io.github.dmatck.hardware.blocks.ports.SpiPort;
import io.github.dmatck.hardware.blocks.ports.UartPort;
import io.github.dmatck.hardware.blocks.sio.Sio;
import io.github.dmatck.hardware.blocks.usb.UsbController;
import io.github.dmatck.hardware.sim.Fabric;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.util.List;
import java.util.stream.Stream;

/** The rows that the chips' tables have in common, less their places and their wiring. */
final class Blocks {
  private Blocks() {}

  /** Returns the names in a text, in their order. */
  static List<String> names(String text) {
    return List.of(text.strip().split("[ \n]", -1));
  }

  /** Start-up code sets such a block up, and nothing in the model depends on how. */
  static Block storage(String name, int base, int bytes, int... atReset) {
    return Block.of(name, base, (chip, block) -> new PlainRegisters(bytes, atReset));
  }

  /** The model has nothing of such a block but its name. */
  static Block absent(String name, int base, String what) {
    return Block.of(
            name,
            base,
            (chip, block) ->
                new PlainRegisters(0) {
                  @Override
                  public Presence presenceAt(int address) {
                    return Presence.UNMODELLED;
                  }
                })
        .lacking(what);
  }

  static Block xipControl(int base, int aux) {
    return Block.of(
            "XIP_CTRL",
            base,
            (chip, block) -> new XipStream(aux, chip.fabric(), chip.clock(), chip.dma().dreqs()))
        .lacking("the XIP cache's counters");
  }

  static Block xipAux(int base) {
    return Block.of("XIP_AUX", base, (chip, block) -> chip.block(XipStream.class));
  }

  static FlashChip flashChip(Chip chip, Block block) {
    return new FlashChip(
        chip.flash(),
        chip.clock(),
        chip.clocks(),
        () -> chip.observer().get().unmodelled(block.base()));
  }

  static Block systemConfig(int base) {
    return Block.of(
            "SYSCFG",
            base,
            (chip, block) -> SystemSettings.config(chip.revision(), base, chip.observer()))
        .lacking("an IRQ as the NMI, or a memory that is powered down");
  }

  private static List<Block> clocks(ClockTree.Bases bases) {
    return List.of(
        Block.of("CLOCKS", bases.generators(), (chip, block) -> chip.clocks().generators())
            .lacking(ClockTree::describeLack),
        Block.of("XOSC", bases.crystal(), (chip, block) -> chip.clocks().crystal())
            .lacking("dormant mode"),
        Block.of("ROSC", bases.ring(), (chip, block) -> chip.clocks().ring())
            .lacking("dormant mode"));
  }

  static Block systemPll(int base) {
    return Block.of("PLL_SYS", base, (chip, block) -> chip.clocks().systemPll());
  }

  static Block usbPll(int base) {
    return Block.of("PLL_USB", base, (chip, block) -> chip.clocks().usbPll());
  }

  static Block resets(int base) {
    return Block.of("RESETS", base, (chip, block) -> chip.resets());
  }

  static Block powerStates(int base) {
    return Block.of(
            "PSM",
            base,
            (chip, block) ->
                new PowerStates(
                    chip.revision(),
                    base,
                    chip.observer(),
                    chip.crosstalk()::reset,
                    chip::holdSecond))
        .lacking("a part of the chip that is powered off");
  }

  static Block ioBank(int base) {
    return Block.of(
            "IO_BANK0",
            base,
            (chip, block) ->
                new IoBank(
                    chip.revision(), base, chip.pins(), chip.nvics(), block.irq(), chip.observer()))
        .lacking(address -> (address & 0xE00) == 0 ? "a clock on a pin" : "");
  }

  static Block pads(int base) {
    return Block.of("PADS_BANK0", base, (chip, block) -> IoBank.pads(chip.revision(), chip.pins()));
  }

  static Block busControl(int base) {
    return Block.of(
        "BUSCTRL",
        base,
        (chip, block) -> SystemSettings.busControl(chip.revision(), chip.clocks()));
  }

  static Block dma() {
    return Block.of("DMA", MemoryMap.DMA_BASE, (chip, block) -> chip.dma())
        .lacking("the DMA's security levels or its MPU");
  }

  static Block spi(int index, int base) {
    return Block.of("SPI" + index, base, (chip, block) -> new SpiPort(wiring(chip, block)))
        .lacking("an SPI as a slave, with Microwire frames, or wired to anything but its own RX");
  }

  static Block uart(int index, int base) {
    return Block.of("UART" + index, base, (chip, block) -> new UartPort(wiring(chip, block)))
        .lacking("a UART's flow control or infrared");
  }

  static Block i2c(int index, int base) {
    return Block.of(
        "I2C" + index, base, (chip, block) -> new I2c(index, wiring(chip, block), chip.pins()));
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

  static Block watchdog(int base) {
    return Block.of(
            "WATCHDOG",
            base,
            (chip, block) ->
                new Watchdog(
                    chip.revision(),
                    base,
                    chip.clock(),
                    chip.clocks(),
                    chip.block(PowerStates.class),
                    chip.observer()))
        .lacking(Watchdog::describeLack);
  }

  static Block timer(String name, int base, int tick) {
    return Block.of(
            name,
            base,
            (chip, block) ->
                new Timer(
                    chip.revision(),
                    chip.clock(),
                    chip.clocks().tick(tick),
                    chip.block(Watchdog.class)::tickIsUsed,
                    chip.irqs(),
                    block.irq()))
        .lacking("a timer that counts clk_sys");
  }

  static Block adc(int base) {
    return Block.of(
        "ADC",
        base,
        (chip, block) ->
            new Adc(
                base,
                chip.clock(),
                chip.clocks(),
                chip.pins(),
                chip.dma().dreqs(),
                chip.irqs(),
                block.irq()));
  }

  static Block pwm(int base) {
    return Block.of(
            "PWM",
            base,
            (chip, block) ->
                new Pwm(
                    chip.revision(),
                    chip.clock(),
                    chip.pins(),
                    chip.dma().dreqs(),
                    chip.irqs(),
                    block.irq(),
                    chip.observer()))
        .lacking("a PWM slice that counts its input");
  }

  static Block ram(String name, int base, int bytes) {
    return Block.of(name, base, (chip, block) -> new SpareRam(bytes));
  }

  /** Must be the next after its RAM. */
  static Block usb() {
    return Block.of(
            "USB",
            Fabric.USB_BASE,
            (chip, block) ->
                new UsbController(
                    chip.block(SpareRam.class),
                    chip.clock(),
                    chip.clocks(),
                    chip.irqs(),
                    block.irq(),
                    chip.observer()))
        .lacking("USB as a host");
  }

  static Block pio(int index) {
    int base = MemoryMap.PIO0_BASE + index * (MemoryMap.PIO1_BASE - MemoryMap.PIO0_BASE);
    return Block.of(
        "PIO" + index,
        base,
        (chip, block) ->
            new Pio(
                chip.revision(),
                index,
                base,
                chip.clock(),
                chip.pins(),
                chip.dma().dreqs(),
                chip.irqs(),
                block.irq()));
  }

  static Block testPorts(Block pio) {
    return new Block(
        pio.name(),
        pio.base(),
        pio.resetBit(),
        -1,
        0,
        (chip, block) ->
            new PortBlock(block.name(), block.base(), chip.clock(), chip.dma().dreqs()),
        address -> "a PIO program's flags and interrupts, since the kit stands in for the program");
  }

  /** Returns a chip's own rows, between those of the clocks and those that each core has. */
  static List<Block> table(ClockTree.Bases clocks, Block... own) {
    return Stream.of(
            clocks(clocks), List.of(own), List.of(sio(0), sio(1), privateBus(0), privateBus(1)))
        .flatMap(List::stream)
        .toList();
  }

  private static Block sio(int core) {
    return Block.of(
            "SIO",
            MemoryMap.SIO_BASE,
            (chip, block) ->
                new Sio(
                    chip.revision(),
                    core,
                    chip.sioPins(),
                    chip.crosstalk(),
                    chip.cpu(core).clock,
                    chip.observer()))
        .ofCore(core)
        .lacking(Sio::describeLack);
  }

  private static Block privateBus(int core) {
    return Block.of("PPB", MemoryMap.PPB_BASE, (chip, block) -> sysTick(chip, chip.cpu(core)))
        .ofCore(core)
        .lacking(SystemControl::describeLack);
  }

  private static SysTick sysTick(Chip chip, Cpu cpu) {
    return new SysTick(
        new SystemControl(cpu.nvic, cpu.mpu, cpu.core.control(), chip.observer()),
        cpu.nvic,
        chip.clock(),
        chip.clocks().tick(cpu.index()),
        chip.block(Watchdog.class)::tickIsUsed);
  }
}
