package io.github.dmatck.firmware;

import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialDriver;
import io.github.dmatck.spi.SerialSubject;
import io.github.dmatck.spi.Span;
import io.github.dmatck.subject.SerialFacts;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Implements the {@code serial} profile's SPI by calling into firmware. */
final class SerialBridge implements SerialSubject, SerialFacts {
  private static final int SLEEP = 0x58;
  private static final int WAKE = 0x5C;
  private static final int BEHIND_TRAIT = 0x60;
  private static final int REQUEST_WORDS = 6;

  private final Guest guest;
  private final SerialTable table;
  private @Nullable SerialCall running;
  private boolean behindTrait;

  SerialBridge(Guest guest, SerialTable table) {
    this.guest = guest;
    this.table = table;
    TransferSignals.ignore(guest);
    guest.answer(SLEEP, () -> guest.yieldTo(this::sleep));
    guest.serve(WAKE, () -> Optional.ofNullable(running).ifPresent(SerialCall::wake));
    guest.serve(BEHIND_TRAIT, () -> behindTrait = true);
  }

  @Override
  public boolean leavesPinsToCaller() {
    return table.leavesPinsToCaller;
  }

  @Override
  public boolean isBehindTrait() {
    return behindTrait;
  }

  @Override
  public List<SerialDeclaration> drivers() {
    return table.drivers;
  }

  @Override
  public SerialDriver open(int driver, int bitsPerSecond) {
    guest.call(table.open, driver, bitsPerSecond);
    return call -> perform(driver, call);
  }

  private int perform(int driver, SerialCall call) {
    Span source = call.source();
    Span destination = call.destination();
    int[] words = {
      driver,
      SerialTable.OPERATIONS.of(call.operation()),
      source.address(),
      source.length(),
      destination.address(),
      destination.length(),
      0
    };
    running = call;
    boolean failed = guest.exchange(table.perform, words, REQUEST_WORDS, 1) == 1;
    running = null;
    int asked = Math.max(source.length(), destination.length());
    int left = words[REQUEST_WORDS];
    return failed
        ? SerialDriver.ERROR
        : left < 0 || left > asked ? Integer.MAX_VALUE : asked - left;
  }

  private int sleep() {
    if (running == null) {
      throw Guest.broken("it slept outside a call of the driver");
    }
    return running.sleep() ? 1 : 0;
  }
}
