package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialCall.Operation;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialDeclaration.Bus;
import io.github.dmatck.spi.SerialDeclaration.Calls;
import io.github.dmatck.spi.SerialDeclaration.Feature;
import io.github.dmatck.spi.SerialDriver;
import io.github.dmatck.spi.SerialSubject;
import io.github.dmatck.spi.Span;
import io.github.dmatck.subject.SerialFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Implements the {@code serial} profile's SPI by calling into firmware. */
final class SerialBridge implements SerialSubject, SerialFacts {
  private static final int SLEEP = 0x58;
  private static final int WAKE = 0x5C;
  private static final int BEHIND_TRAIT = 0x60;
  private static final int REQUEST_WORDS = 6;
  private static final List<Operation> OPERATIONS = List.of(Operation.values());
  private static final int DRIVER_SIZE = 20;
  // Above the flags, the features hold the chip select plus 1, and the timeout.
  private static final int SELECT_SHIFT = 8;
  private static final int TIMEOUT_SHIFT = 16;

  private static final int MOST_DRIVERS = 16;
  private static final int LONGEST_NAME = 60;

  private final Guest guest;
  private final Table table;
  private final List<SerialDeclaration> drivers;
  private @Nullable SerialCall running;
  private boolean behindTrait;

  private SerialBridge(Guest guest, Table table, List<SerialDeclaration> drivers) {
    this.drivers = drivers;
    this.guest = guest;
    this.table = table;
    TransferSignals.ignore(guest);
    guest.answer(SLEEP, () -> guest.yieldTo(this::sleep));
    guest.serve(WAKE, () -> Optional.ofNullable(running).ifPresent(SerialCall::wake));
    guest.serve(BEHIND_TRAIT, () -> behindTrait = true);
  }

  static BiFunction<Chip, Guest, Object> read(Table table) throws NotAnAdapter {
    List<SerialDeclaration> drivers = driversOf(table);
    return (chip, guest) -> new SerialBridge(guest, table, drivers);
  }

  @Override
  public boolean leavesPinsToCaller() {
    // A table without the field has no way to say so.
    return table.predates("pins_left_to_caller") || table.has("pins_left_to_caller");
  }

  @Override
  public boolean isBehindTrait() {
    return behindTrait;
  }

  @Override
  public List<SerialDeclaration> drivers() {
    return drivers;
  }

  @Override
  public SerialDriver open(int driver, int bitsPerSecond) {
    guest.setUp(table.get("open"), driver, bitsPerSecond);
    return call -> perform(driver, call);
  }

  private static List<SerialDeclaration> driversOf(Table table) throws NotAnAdapter {
    table.known("pins_left_to_caller", 1);
    List<SerialDeclaration> drivers = new ArrayList<>();
    for (int i = 0; i < table.known("driver_count", MOST_DRIVERS); i++) {
      int entry = table.get("drivers") + DRIVER_SIZE * i;
      drivers.add(
          driverOf(
              new Table(
                  table.image, entry, "serial driver", TableLayout.SERIAL_DRIVER, DRIVER_SIZE)));
    }
    return drivers;
  }

  private static SerialDeclaration driverOf(Table entry) throws NotAnAdapter {
    SerialDeclaration declared =
        SerialDeclaration.of(
            entry.image.string(entry.get("name"), LONGEST_NAME, "the name of a serial driver"),
            entry.choice("bus", List.of(Bus.values())),
            entry.choice("calls", List.of(Calls.values())));
    int features = entry.get("features");
    int select = features >> SELECT_SHIFT & 0xFF;
    declared = select == 0 ? declared : declared.selectingBy(select - 1);
    declared =
        features >>> TIMEOUT_SHIFT == 0
            ? declared
            : declared.timingOutAfter(features >>> TIMEOUT_SHIFT);
    for (Feature feature : entry.some("features", 0xFF, List.of(Feature.values()))) {
      declared = declared.offering(feature);
    }
    Operation[] only = entry.some("operations", OPERATIONS).toArray(Operation[]::new);
    return only.length == 0 ? declared : declared.only(only[0], only);
  }

  private int perform(int driver, SerialCall call) {
    Span source = call.source();
    Span destination = call.destination();
    int[] words = {
      driver,
      Table.bit(OPERATIONS, call.operation()),
      source.address(),
      source.length(),
      destination.address(),
      destination.length(),
      0
    };
    running = call;
    boolean failed = guest.exchange(table.get("perform"), words, REQUEST_WORDS, 1) == 1;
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
