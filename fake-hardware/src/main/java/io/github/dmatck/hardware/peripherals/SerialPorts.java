package io.github.dmatck.hardware.peripherals;

import static io.github.dmatck.hardware.bus.MemoryMap.BLOCK_SIZE;

import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.Fabric;
import io.github.dmatck.hardware.bus.IrqLines;
import io.github.dmatck.hardware.bus.ObserverSlot;
import io.github.dmatck.hardware.dma.Dma;
import io.github.dmatck.hardware.peripherals.SerialPort.Wiring;

/** The two SPIs and two UARTs, at their addresses, DREQs, IRQs and reset bits (H61 to H63). */
public final class SerialPorts {
  public static final int UART0_BASE = 0x4003_4000;
  public static final int UART1_BASE = 0x4003_8000;
  public static final int SPI0_BASE = 0x4003_C000;
  public static final int SPI1_BASE = 0x4004_0000;

  private static final int SPI0_TX_DREQ = 16;
  private static final int UART0_TX_DREQ = 20;
  private static final int SPI0_IRQ = 18;
  private static final int UART0_IRQ = 20;
  private static final int EACH = 2;

  private final Spi[] spis = new Spi[EACH];
  private final Uart[] uarts = new Uart[EACH];

  /** Makes the ports and attaches them. */
  public SerialPorts(
      Fabric fabric, Resets resets, Dma dma, IrqLines irqs, Clock clock, ObserverSlot observer) {
    for (int n = 0; n < EACH; n++) {
      int spi = SPI0_BASE + n * BLOCK_SIZE;
      int uart = UART0_BASE + n * BLOCK_SIZE;
      spis[n] =
          new Spi(new Wiring(spi, SPI0_TX_DREQ + 2 * n, SPI0_IRQ + n, irqs, dma, clock, observer));
      uarts[n] =
          new Uart(
              new Wiring(uart, UART0_TX_DREQ + 2 * n, UART0_IRQ + n, irqs, dma, clock, observer));
      resets.govern(Resets.SPI0 << n, fabric.attach(spi, spis[n]));
      resets.govern(Resets.UART0 << n, fabric.attach(uart, uarts[n]));
    }
  }

  /** Returns the name of a register of one of them, such as "SPI0_SSPDR". */
  public static String name(int address) {
    return address >= SPI0_BASE
        ? "SPI" + (address - SPI0_BASE) / BLOCK_SIZE + Spi.name(address)
        : "UART" + (address - UART0_BASE) / BLOCK_SIZE + UartRegisters.name(address);
  }

  /** Returns SPI0 or SPI1. */
  public Spi spi(int index) {
    return spis[index];
  }

  /** Returns UART0 or UART1. */
  public Uart uart(int index) {
    return uarts[index];
  }

  /** Lets the frames go on that have waited for clk_peri. */
  public void clockChanged() {
    for (int n = 0; n < EACH; n++) {
      spis[n].shifters.schedule();
      uarts[n].shifters.schedule();
    }
  }

  /** Puts them all back to power-on, with no event. */
  public void reset() {
    for (int n = 0; n < EACH; n++) {
      spis[n].reset();
      uarts[n].reset();
    }
  }
}
