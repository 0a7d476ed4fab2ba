package io.github.dmatck.contracts;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.SerialSubject;
import org.junit.jupiter.api.Test;

/**
 * The {@code serial} profile: SPI and UART drivers on top of the DMA. It is used as {@link
 * StreamContract} is.
 */
public interface SerialContract extends StructureContract {
  /**
   * Starts the HAL on a fresh board, and returns its adapter. This is called for each scenario, and
   * from several threads at once, so share no state between calls.
   */
  SerialSubject subject(Board board);

  /** SERIAL-1. A write puts exactly its words on the wire. */
  @Test
  @Checks(Rule.SERIAL_1)
  default void serial1(Runnable check) {
    check.run();
  }

  /** SERIAL-2. A read gives exactly the far end's words. */
  @Test
  @Checks(Rule.SERIAL_2)
  default void serial2(Runnable check) {
    check.run();
  }

  /** SERIAL-3. The DMA has let go when a call ends. */
  @Test
  @Checks(Rule.SERIAL_3)
  default void serial3(Runnable check) {
    check.run();
  }

  /** SERIAL-4. A flush returns when the last bit has left. */
  @Test
  @Checks(Rule.SERIAL_4)
  default void serial4(Runnable check) {
    check.run();
  }

  /** SERIAL-5. What a call leaves does not shift the next. */
  @Test
  @Checks(Rule.SERIAL_5)
  default void serial5(Runnable check) {
    check.run();
  }

  /** SERIAL-6. What a dropped future leaves does not shift the next call. */
  @Test
  @Checks(Rule.SERIAL_6)
  default void serial6(Runnable check) {
    check.run();
  }

  /** SERIAL-7. A line error is not reported as success. */
  @Test
  @Checks(Rule.SERIAL_7)
  default void serial7(Runnable check) {
    check.run();
  }

  /** SERIAL-8. Every call ends. */
  @Test
  @Checks(Rule.SERIAL_8)
  default void serial8(Runnable check) {
    check.run();
  }

  /** SERIAL-9. Chip select is low for every frame. */
  @Test
  @Checks(Rule.SERIAL_9)
  default void serial9(Runnable check) {
    check.run();
  }

  /** SERIAL-10. An I2C call ends after its STOP, and reports a NACK. */
  @Test
  @Checks(Rule.SERIAL_10)
  default void serial10(Runnable check) {
    check.run();
  }
}
