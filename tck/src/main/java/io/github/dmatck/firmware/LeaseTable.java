package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chip.Chip;
import io.github.dmatck.spi.LeaseDeclaration;
import io.github.dmatck.spi.LeaseDeclaration.Feature;
import io.github.dmatck.spi.LeaseSubject;
import io.github.dmatck.spi.Ownership;
import java.util.stream.Stream;

/** An adapter's table for the {@code lease} profile. A function that it lacks is 0. */
final class LeaseTable implements ProfileTable {
  static final int PROFILE = 4;

  // The kinds of lease, in the table and in a request.
  static final int READ_ONLY = 1;
  static final int WINDOW = 2;

  private static final int CHECKED_WINDOWS = 4;
  private static final int SIZE = 44;
  private static final int ALL_OWNERSHIPS = 0xF;

  final LeaseDeclaration declaration;
  final int lend;
  final int span;
  final int take;
  final int guardedTake;
  final int print;
  final int move;
  final int close;

  LeaseTable(Image image, int address) throws NotAnAdapter {
    TableFields fields = new TableFields(image, address, "lease", SIZE);
    lend = fields.requiredFunction(16, "lend");
    span = fields.requiredFunction(20, "span");
    take = fields.requiredFunction(24, "take");
    guardedTake = fields.function(28, "guarded_take");
    print = fields.function(32, "print");
    move = fields.function(36, "move");
    close = fields.function(40, "close");
    int kinds = fields.known(12, READ_ONLY | WINDOW | CHECKED_WINDOWS, "kinds");
    LeaseDeclaration declared =
        holding(fields.known(8, ALL_OWNERSHIPS, "ownerships")).without(Feature.WORD_ACCESS);
    declared = (kinds & READ_ONLY) != 0 ? declared.with(Feature.READ_ONLY) : declared;
    declared = (kinds & WINDOW) != 0 ? declared.with(Feature.WINDOWS) : declared;
    declared = (kinds & CHECKED_WINDOWS) != 0 ? declared.with(Feature.CHECKED_WINDOWS) : declared;
    declared = guardedTake != 0 ? declared.with(Feature.GUARDED_TAKE) : declared;
    declared = print == 0 ? declared.without(Feature.PRINT) : declared;
    declaration = close == 0 ? declared.without(Feature.CLOSE) : declared;
  }

  @Override
  public Class<?> spi() {
    return LeaseSubject.class;
  }

  @Override
  public Object bridge(Chip chip, Guest guest) {
    return new LeaseBridge(chip, guest, this);
  }

  private static LeaseDeclaration holding(int bits) throws NotAnAdapter {
    if (bits == 0 || (bits & TransferTable.bit(Ownership.BORROWED)) != 0) {
      throw new NotAnAdapter(
          "its lease table has ownerships " + bits, "Give a sum of 1 owned, 2 static and 8 scoped");
    }
    Ownership[] ways =
        Stream.of(Ownership.values())
            .filter(way -> (bits & TransferTable.bit(way)) != 0)
            .toArray(Ownership[]::new);
    return LeaseDeclaration.holding(ways[0], ways);
  }
}
