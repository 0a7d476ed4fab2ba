package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferDeclaration.UnequalLengths;
import io.github.dmatck.spi.TransferSubject;
import java.util.Arrays;
import java.util.List;

/** An adapter's table for the {@code transfer} profile. A function that it lacks is 0. */
final class TransferTable implements ProfileTable {
  static final int PROFILE = 1;

  private static final int LEAST_SIZE = 48;
  private static final int SIZE = 64;
  private static final int ALL_OWNERSHIPS = 0xF;
  private static final int TYPED_WORDS = 1;
  private static final int STORES_EDGES = 2;
  private static final int ERROR_REPORTS = 4;
  private static final List<Completion> COMPLETIONS =
      List.of(Completion.POLLED, Completion.CALLBACK, Completion.FUTURE);
  private static final List<Fences> FENCES = List.of(Fences.INSTRUCTION, Fences.COMPILER);
  private static final List<UnequalLengths> UNEQUAL_LENGTHS =
      List.of(UnequalLengths.SHORTER_COUNTS, UnequalLengths.REFUSED, UnequalLengths.ONE_COUNT);

  final TransferDeclaration declaration;
  final boolean storesEdges;
  final int start;
  final int runScoped;
  final TransferEnds.Functions ends;
  final int onForget;
  private final VectorTable vectors;

  private TransferTable(TableFields fields) throws NotAnAdapter {
    start = fields.function(24, "start");
    runScoped = fields.function(28, "run_scoped");
    int isDone = fields.function(32, "is_done");
    int await = fields.function(36, "wait");
    int abort = fields.function(40, "abort");
    int close = fields.function(44, "close");
    ends = new TransferEnds.Functions(isDone, await, abort, close);
    vectors = VectorTable.read(fields, 52);
    onForget = fields.function(60, "on_forget");

    int flags = fields.known(20, TYPED_WORDS | STORES_EDGES | ERROR_REPORTS, "flags");
    storesEdges = (flags & STORES_EDGES) != 0;
    TransferDeclaration declared =
        holding(fields.known(8, ALL_OWNERSHIPS, "ownerships"))
            .with(fields.choice(12, FENCES, "fences"))
            .with(fields.choice(16, UNEQUAL_LENGTHS, "unequal_lengths"))
            .with(fields.choice(48, COMPLETIONS, "completion"));
    declared = (flags & ERROR_REPORTS) != 0 ? declared.withErrorReports() : declared;
    declared = (flags & TYPED_WORDS) != 0 ? declared.withTypedWords() : declared;
    declared = isDone == 0 ? declared.without(Operation.IS_DONE) : declared;
    declared = abort == 0 ? declared.without(Operation.ABORT) : declared;
    declaration = close == 0 ? declared.without(Operation.CLOSE) : declared;
  }

  static TransferTable read(Image image, int address) throws NotAnAdapter {
    TransferTable table =
        new TransferTable(new TableFields(image, address, "transfer", LEAST_SIZE, SIZE));
    for (Ownership ownership : table.declaration.ownerships()) {
      if (ownership == Ownership.SCOPED && table.runScoped == 0) {
        throw NotAnAdapter.malformed("it declares scoped buffers but has no run_scoped");
      }
      if (ownership != Ownership.SCOPED && (table.start == 0 || table.ends.await() == 0)) {
        throw NotAnAdapter.malformed("it declares buffers that need both start and wait");
      }
    }
    if (table.declaration.completion() == Completion.FUTURE && table.ends.isDone() == 0) {
      throw NotAnAdapter.malformed("it declares futures but has no is_done to poll them with");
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

  @Override
  public Class<?> spi() {
    return TransferSubject.class;
  }

  @Override
  public Object bridge(Rp2040 chip, Guest guest) {
    return new TransferBridge(chip, guest, this);
  }

  @Override
  public VectorTable vectors() {
    return vectors;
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
}
