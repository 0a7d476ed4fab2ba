package io.github.dmatck.scenario;

import io.github.dmatck.hardware.dma.DmaTiming;

/**
 * When the DMA moves relative to the CPU.
 *
 * @param bus the delays on the bus
 * @param peripheralPeriod the cycles that a peripheral takes for each word
 */
public record Schedule(DmaTiming bus, int peripheralPeriod) {
  /** Nothing is ever held up. */
  public static final Schedule FASTEST = new Schedule(DmaTiming.FASTEST, 1);
}
