package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.arm.Processor;
import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.blocks.Hstx;
import io.github.dmatck.hardware.blocks.SystemSettings;
import io.github.dmatck.hardware.blocks.TickGenerators;
import io.github.dmatck.hardware.blocks.flash.FlashChip;
import io.github.dmatck.hardware.blocks.flash.Qmi;
import io.github.dmatck.hardware.dma.DmaLayout;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.Reading;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.hardware.sim.Rom;
import java.util.List;
import java.util.Set;

/** The RP2350 on its Arm cores, as a table (M1 to M17). */
public final class Rp2350 {
  private static final String REQUESTS =
      """
      PIO0_TX0 PIO0_TX1 PIO0_TX2 PIO0_TX3 PIO0_RX0 PIO0_RX1 PIO0_RX2 PIO0_RX3
      PIO1_TX0 PIO1_TX1 PIO1_TX2 PIO1_TX3 PIO1_RX0 PIO1_RX1 PIO1_RX2 PIO1_RX3
      PIO2_TX0 PIO2_TX1 PIO2_TX2 PIO2_TX3 PIO2_RX0 PIO2_RX1 PIO2_RX2 PIO2_RX3
      SPI0_TX SPI0_RX SPI1_TX SPI1_RX UART0_TX UART0_RX UART1_TX UART1_RX
      PWM_WRAP0 PWM_WRAP1 PWM_WRAP2 PWM_WRAP3 PWM_WRAP4 PWM_WRAP5 PWM_WRAP6 PWM_WRAP7
      PWM_WRAP8 PWM_WRAP9 PWM_WRAP10 PWM_WRAP11 I2C0_TX I2C0_RX I2C1_TX I2C1_RX
      ADC XIP_STREAM XIP_QMITX XIP_QMIRX HSTX CORESIGHT SHA256
      """;

  private static final int SECOND_MEMORY = 0x1100_0000;
  private static final int CACHE_MAINTENANCE = 0x1800_0000;
  private static final int XIP_AUX = 0x5050_0000;

  /** The flash shows cached, uncached, and untranslated. */
  private static final MemoryMap MAP =
      new MemoryMap(
          0x8000,
          0x8_2000,
          false,
          1 | 1 << 4 | 1 << 12,
          0x13FF_C000,
          address -> (address & 0x0300_0000) != 0 || (address & 0xFF00_0000) == CACHE_MAINTENANCE,
          0x4016_8000,
          0x5080_0000);

  private static final ClockTree.Bases CLOCKS =
      new ClockTree.Bases(0x4001_0000, 0x4004_8000, 0x400E_8000);

  /** IO_QSPI, PADS_QSPI, SYSCFG, SYSINFO and TBMAN, and PADS_BANK0 and TIMER0 as on an RP2040. */
  private static final int RELEASED_BY_ROM = 1 << 7 | 1 << 9 | 1 << 10 | 15 << 20;

  /** M8 to M10, and the long stalls that PSRAM causes. */
  private static final Set<Reading> KNOWN =
      Set.of(
          Assumption.ZERO_COUNT,
          Assumption.TRIGGER_AFTER_ERROR,
          Assumption.CHAIN_AFTER_ERROR,
          Assumption.PAST_END_OF_MEMORY,
          Alternative.FORCE_NEEDS_ENABLE,
          Alternative.RECEIVER_STARVES);

  /** The chip itself. */
  public static final ChipDescription DESCRIPTION =
      new ChipDescription(
          Revision.RP2350,
          Processor.CORTEX_M33,
          2,
          MAP,
          Rom.ofRp2350(Qmi.BASE),
          CLOCKS,
          new DmaLayout(Revision.RP2350, MemoryMap.DMA_BASE, 16, 4, 10, Blocks.names(REQUESTS)),
          RELEASED_BY_ROM,
          KNOWN,
          blocks());

  private Rp2350() {}

  private static List<Block> blocks() {
    return Blocks.table(
        CLOCKS,
        Blocks.absent("XIP_CS1", SECOND_MEMORY, "a PSRAM or a second flash"),
        Blocks.absent("XIP_CS1", SECOND_MEMORY + 0x0400_0000, "a PSRAM or a second flash"),
        Blocks.absent("XIP_SRAM", MAP.cacheRam(), "the XIP cache as RAM"),
        Blocks.storage("XIP_MAINTENANCE", CACHE_MAINTENANCE, 0x1000),
        Blocks.storage("XIP_MAINTENANCE", CACHE_MAINTENANCE + 0x0300_0000, 0x1000),
        Blocks.xipControl(0x400C_8000, XIP_AUX),
        Block.of(
                "QMI",
                Qmi.BASE,
                (chip, block) ->
                    new Qmi(
                        Blocks.flashChip(chip, block),
                        chip.clock(),
                        chip.dma().dreqs(),
                        chip.observer()))
            .lacking(
                address -> address == Qmi.BASE ? FlashChip.LACKED : "translated flash addresses"),
        Blocks.storage("SYSINFO", 0x4000_0000, 0x18, 0, 0x2000_4927, 8, 2),
        Blocks.systemConfig(0x4000_8000),
        Blocks.powerStates(0x4001_8000),
        Blocks.resets(0x4002_0000),
        Blocks.ioBank(0x4002_8000).reset(6).irq(21),
        Blocks.storage("IO_QSPI", 0x4003_0000, 0x240, 0x18, 1 << 17),
        Blocks.pads(0x4003_8000).reset(9),
        Blocks.storage("PADS_QSPI", 0x4004_0000, 0x1C),
        Blocks.systemPll(0x4005_0000).reset(14),
        Blocks.usbPll(0x4005_8000).reset(15),
        Blocks.absent("ACCESSCTRL", 0x4006_0000, "TrustZone's access control"),
        Blocks.busControl(0x4006_8000),
        Blocks.dma().reset(2),
        Blocks.spi(0, 0x4008_0000).reset(18).irq(31),
        Blocks.uart(0, 0x4007_0000).reset(26).irq(33),
        Blocks.spi(1, 0x4008_8000).reset(19).irq(32),
        Blocks.uart(1, 0x4007_8000).reset(27).irq(34),
        Blocks.i2c(0, 0x4009_0000).reset(4).irq(36),
        Blocks.i2c(1, 0x4009_8000).reset(5).irq(37),
        Blocks.watchdog(0x400D_8000),
        Block.of("TICKS", 0x4010_8000, (chip, block) -> new TickGenerators(chip.clocks())),
        Blocks.timer("TIMER0", 0x400B_0000, TickGenerators.TIMER0).reset(23).irq(0),
        Blocks.timer("TIMER1", 0x400B_8000, TickGenerators.TIMER0 + 1).reset(24).irq(4),
        Blocks.adc(0x400A_0000).reset(0).irq(35),
        Blocks.pwm(0x400A_8000).reset(16).irq(8),
        Block.of(
                "HSTX_CTRL",
                0x400C_0000,
                (chip, block) -> new Hstx(chip.clock(), chip.clocks(), chip.dma().dreqs()))
            .reset(3),
        Block.of("HSTX_FIFO", Hstx.FIFO_BASE, (chip, block) -> chip.block(Hstx.class)),
        Block.of("BOOTRAM", 0x400E_0000, (chip, block) -> SystemSettings.bootRam()),
        Block.of(
                "TRNG",
                0x400F_0000,
                (chip, block) ->
                    SystemSettings.randomSource(chip.clocks(), chip.irqs(), block.irq()))
            .reset(25)
            .irq(39),
        Blocks.absent("SHA256", 0x400F_8000, "the SHA-256 block"),
        Block.of("POWMAN", 0x4010_0000, (chip, block) -> SystemSettings.powerManager())
            .lacking("POWMAN's timer or its power states"),
        Blocks.absent("OTP", 0x4012_0000, "the OTP"),
        Blocks.absent("OTP_DATA", 0x4013_0000, "the OTP"),
        Blocks.absent("OTP_DATA_RAW", 0x4013_4000, "the OTP"),
        Blocks.absent("OTP_DATA_GUARDED", 0x4013_8000, "the OTP"),
        Blocks.absent("OTP_DATA_RAW_GUARDED", 0x4013_C000, "the OTP"),
        Blocks.storage("TBMAN", 0x4016_0000, 4, 0, 1),
        Blocks.ram("USB_DPRAM", MemoryMap.USB_RAM_BASE, 0x1000),
        Blocks.usb().reset(28).irq(14),
        Blocks.pio(0).reset(11).irq(15),
        Blocks.pio(1).reset(12).irq(17),
        Blocks.pio(2).reset(13).irq(19),
        Blocks.xipAux(XIP_AUX));
  }
}
