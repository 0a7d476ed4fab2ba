package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.arm.Processor;
import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.blocks.Rtc;
import io.github.dmatck.hardware.blocks.flash.FlashChip;
import io.github.dmatck.hardware.blocks.flash.Ssi;
import io.github.dmatck.hardware.dma.DmaLayout;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.hardware.sim.Rom;
import java.util.List;
import java.util.Set;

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

  private static final int XIP_CONTROL = 0x1400_0000;
  private static final int XIP_AUX = 0x5040_0000;

  /** Where things are. */
  public static final MemoryMap MAP =
      new MemoryMap(
          0x4000,
          0x4_2000,
          true,
          0xF,
          0x1500_0000,
          address ->
              (address & -MemoryMap.BLOCK_SIZE) == XIP_CONTROL
                  || (address & -MemoryMap.BLOCK_SIZE) == Ssi.BASE,
          0x4007_0000,
          0x5050_0000);

  private static final ClockTree.Bases CLOCKS =
      new ClockTree.Bases(0x4000_8000, 0x4002_4000, 0x4006_0000);

  /** IO_QSPI, PADS_BANK0, PADS_QSPI and TIMER. */
  private static final int RELEASED_BY_ROM = 1 << 6 | 1 << 8 | 1 << 9 | 1 << 21;

  /** The chip itself. */
  public static final ChipDescription DESCRIPTION =
      new ChipDescription(
          Revision.RP2040,
          Processor.CORTEX_M0_PLUS,
          2,
          MAP,
          Rom.ofRp2040(Ssi.BASE),
          CLOCKS,
          new DmaLayout(Revision.RP2040, MemoryMap.DMA_BASE, 12, 2, 11, Blocks.names(REQUESTS)),
          RELEASED_BY_ROM,
          Set.of(),
          blocks());

  private Rp2040() {}

  private static List<Block> blocks() {
    return Blocks.table(
        CLOCKS,
        Blocks.xipControl(XIP_CONTROL, XIP_AUX),
        Blocks.ram("XIP_SRAM", MAP.cacheRam(), MemoryMap.BLOCK_SIZE),
        Block.of(
                "SSI",
                Ssi.BASE,
                (chip, block) ->
                    new Ssi(
                        Blocks.flashChip(chip, block),
                        chip.clock(),
                        chip.dma().dreqs(),
                        chip.observer()))
            .lacking(FlashChip.LACKED),
        Blocks.storage("SYSINFO", 0x4000_0000, 0x44, 0, 0x2000_2927, 4, 2),
        Blocks.systemConfig(0x4000_4000),
        Blocks.resets(0x4000_C000),
        Blocks.powerStates(0x4001_0000),
        Blocks.ioBank(0x4001_4000).reset(5).irq(13),
        Block.of("IO_QSPI", 0x4001_8000, (chip, block) -> chip.block(Ssi.class).pins()),
        Blocks.pads(0x4001_C000).reset(8),
        Blocks.storage("PADS_QSPI", 0x4002_0000, 0x1C),
        Blocks.systemPll(0x4002_8000).reset(12),
        Blocks.usbPll(0x4002_C000).reset(13),
        Blocks.busControl(0x4003_0000),
        Blocks.dma().reset(2),
        Blocks.spi(0, 0x4003_C000).reset(16).irq(18),
        Blocks.uart(0, 0x4003_4000).reset(22).irq(20),
        Blocks.spi(1, 0x4004_0000).reset(17).irq(19),
        Blocks.uart(1, 0x4003_8000).reset(23).irq(21),
        Blocks.i2c(0, 0x4004_4000).reset(3).irq(23),
        Blocks.i2c(1, 0x4004_8000).reset(4).irq(24),
        Blocks.watchdog(0x4005_8000),
        Blocks.timer("TIMER", 0x4005_4000, 0).reset(21).irq(0),
        Blocks.adc(0x4004_C000).reset(0).irq(22),
        Blocks.pwm(0x4005_0000).reset(14).irq(4),
        Block.of(
                "RTC",
                0x4005_C000,
                (chip, block) -> new Rtc(chip.clock(), chip.clocks(), chip.irqs(), block.irq()))
            .reset(15)
            .irq(25),
        Blocks.storage("VREG", 0x4006_4000, 0xC, 0, 0x10B1, 4, 0x91, 8, 0x100),
        Blocks.storage("TBMAN", 0x4006_C000, 4, 0, 1),
        Blocks.ram("USB_DPRAM", MemoryMap.USB_RAM_BASE, 0x1000),
        Blocks.usb().reset(24).irq(5),
        Blocks.pio(0).reset(10).irq(7),
        Blocks.pio(1).reset(11).irq(9),
        Blocks.xipAux(XIP_AUX));
  }
}
