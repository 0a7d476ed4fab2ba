package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chip.Chip;
import io.github.dmatck.spi.SerialCall.Operation;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialDeclaration.Bus;
import io.github.dmatck.spi.SerialDeclaration.Calls;
import io.github.dmatck.spi.SerialDeclaration.Feature;
import io.github.dmatck.spi.SerialSubject;
import java.util.ArrayList;
import java.util.List;

/** An adapter's table for the {@code serial} profile. */
final class SerialTable implements ProfileTable {
  static final int PROFILE = 7;
  static final Bits<Operation> OPERATIONS = new Bits<>(List.of(Operation.values()));

  private static final int LEAST_SIZE = 32;
  private static final int SIZE = 36;
  private static final int DRIVER_SIZE = 20;
  private static final int MOST_DRIVERS = 16;
  private static final int LONGEST_NAME = 60;

  final List<SerialDeclaration> drivers = new ArrayList<>();
  final int open;
  final int perform;
  final boolean leavesPinsToCaller;
  private final VectorTable vectors;

  SerialTable(Image image, int address) throws NotAnAdapter {
    TableFields fields = new TableFields(image, address, "serial", LEAST_SIZE, SIZE);
    int count = fields.known(8, MOST_DRIVERS, "driver_count");
    for (int i = 0; i < count; i++) {
      drivers.add(driver(image, fields.known(12, -1, "drivers") + DRIVER_SIZE * i));
    }
    open = fields.requiredFunction(16, "open");
    perform = fields.requiredFunction(20, "perform");
    vectors = VectorTable.read(fields, 24);
    // A table without the field has no way to say so.
    leavesPinsToCaller = !fields.has(32) || fields.known(32, 1, "pins_left_to_caller") == 1;
  }

  @Override
  public Class<?> spi() {
    return SerialSubject.class;
  }

  @Override
  public Object bridge(Chip chip, Guest guest) {
    return new SerialBridge(guest, this);
  }

  @Override
  public VectorTable vectors() {
    return vectors;
  }

  private static SerialDeclaration driver(Image image, int address) throws NotAnAdapter {
    TableFields fields = TableFields.ofEntry(image, address, "serial driver", DRIVER_SIZE);
    String name =
        image.string(fields.known(0, -1, "name"), LONGEST_NAME, "the name of a serial driver");
    Operation[] only = OPERATIONS.read(fields, 12, "operations").toArray(Operation[]::new);
    try {
      SerialDeclaration declared =
          SerialDeclaration.of(
              name,
              fields.choice(4, List.of(Bus.values()), "bus"),
              fields.choice(8, List.of(Calls.values()), "calls"));
      for (Feature feature : fields.some(16, List.of(Feature.values()), "features")) {
        declared = declared.offering(feature);
      }
      return only.length == 0 ? declared : declared.only(only[0], only);
    } catch (IllegalArgumentException e) {
      throw new NotAnAdapter(
          "its serial table is wrong: " + e.getMessage(), "Correct the operations");
    }
  }
}
