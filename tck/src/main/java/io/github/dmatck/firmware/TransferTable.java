package io.github.dmatck.firmware;

import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferDeclaration.UnequalLengths;
import java.util.Arrays;
import java.util.List;

/** An adapter's table for the {@code transfer} profile. A function that it lacks is 0. */
final class TransferTable {
  static final int PROFILE = 1;

  private static final String WHAT = "its transfer table";
  private static final int SIZE = 48;
  private static final int ALL_OWNERSHIPS = 0xF;
  private static final int TYPED_WORDS = 1;
  private static final int STORES_EDGES = 2;
  private static final List<Fences> FENCES = List.of(Fences.INSTRUCTION, Fences.COMPILER);
  private static final List<UnequalLengths> UNEQUAL_LENGTHS =
      List.of(UnequalLengths.SHORTER_COUNTS, UnequalLengths.REFUSED, UnequalLengths.ONE_COUNT);

  final TransferDeclaration declaration;
  final boolean storesEdges;
  final int start;
  final int runScoped;
  final int isDone;
  final int await;
  final int abort;
  final int close;

  private TransferTable(Image image, int address) throws NotAnAdapter {
    start = image.function(address + 24, "its start");
    runScoped = image.function(address + 28, "its run_scoped");
    isDone = image.function(address + 32, "its is_done");
    await = image.function(address + 36, "its wait");
    abort = image.function(address + 40, "its abort");
    close = image.function(address + 44, "its close");

    int flags = known(image.word(address + 20, WHAT), TYPED_WORDS | STORES_EDGES, "flags");
    storesEdges = (flags & STORES_EDGES) != 0;
    TransferDeclaration declared =
        holding(known(image.word(address + 8, WHAT), ALL_OWNERSHIPS, "ownerships"))
            .with(choice(FENCES, image.word(address + 12, WHAT), "fences"))
            .with(choice(UNEQUAL_LENGTHS, image.word(address + 16, WHAT), "unequal_lengths"));
    declared = (flags & TYPED_WORDS) != 0 ? declared.withTypedWords() : declared;
    declared = isDone == 0 ? declared.without(Operation.IS_DONE) : declared;
    declared = abort == 0 ? declared.without(Operation.ABORT) : declared;
    declaration = close == 0 ? declared.without(Operation.CLOSE) : declared;
  }

  static TransferTable read(Image image, int address) throws NotAnAdapter {
    checkSize(image, address);
    TransferTable table = new TransferTable(image, address);
    for (Ownership ownership : table.declaration.ownerships()) {
      if (ownership == Ownership.SCOPED && table.runScoped == 0) {
        throw NotAnAdapter.malformed("it declares scoped buffers but has no run_scoped");
      }
      if (ownership != Ownership.SCOPED && (table.start == 0 || table.await == 0)) {
        throw NotAnAdapter.malformed("it declares buffers that need both start and wait");
      }
    }
    return table;
  }

  /** Returns an ownership's bit, in the table and in a request. */
  static int bit(Ownership ownership) {
    return switch (ownership) {
      case OWNED -> 1;
      case STATIC -> 2;
      case BORROWED -> 4;
      case SCOPED -> 8;
    };
  }

  /** A longer table is welcome while it uses none of what was added. */
  private static void checkSize(Image image, int address) throws NotAnAdapter {
    int size = image.word(address, WHAT);
    if (size < SIZE) {
      throw NotAnAdapter.malformed(WHAT + " has a size of " + size + ", less than " + SIZE);
    }
    for (int offset = SIZE; offset < size; offset += 4) {
      if (image.word(address + offset, WHAT) != 0) {
        throw NotAnAdapter.newer(WHAT + " has functions that this kit lacks");
      }
    }
  }

  private static TransferDeclaration holding(int bits) throws NotAnAdapter {
    Ownership[] ways =
        Arrays.stream(Ownership.values())
            .filter(way -> (bits & bit(way)) != 0)
            .toArray(Ownership[]::new);
    if (ways.length == 0) {
      throw new NotAnAdapter("it declares no way of holding buffers", "Declare at least one");
    }
    return TransferDeclaration.holding(ways[0], ways);
  }

  private static <T> T choice(List<T> choices, int code, String field) throws NotAnAdapter {
    return choices.get(known(code, choices.size() - 1, field));
  }

  private static int known(int value, int greatest, String field) throws NotAnAdapter {
    if (Integer.compareUnsigned(value, greatest) > 0) {
      throw NotAnAdapter.newer(
          String.format("%s has %s 0x%X, which this kit lacks", WHAT, field, value));
    }
    return value;
  }
}
