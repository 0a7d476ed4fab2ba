package io.github.dmatck.spi;

import java.util.List;

/** SPI, UART and I2C drivers on top of the DMA: the {@code serial} profile. */
public interface SerialSubject {
  /** Returns what each of the HAL's drivers is like, the same each time. */
  List<SerialDeclaration> drivers();

  /** Constructs one of the {@link #drivers}, by its index. A scenario opens only one. */
  SerialDriver open(int driver, int bitsPerSecond);
}
