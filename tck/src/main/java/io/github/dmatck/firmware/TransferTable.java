package io.github.dmatck.firmware;

import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.CallerDuty;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferDeclaration.Feature;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferDeclaration.Route;
import io.github.dmatck.spi.TransferDeclaration.UnequalLengths;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Reads what an adapter's {@code transfer} table declares. */
final class TransferTable {

  private static final int TYPED_WORDS = 1;
  static final int STORES_EDGES = 2;
  private static final int ERROR_REPORTS = 4;
  private static final int OWN_CHANNELS = 8;
  private static final int NO_WAIT = 16;
  private static final int LATE_STOP = 32;
  private static final List<Route> ROUTES =
      List.of(Route.MEMORY_TO_MEMORY, Route.MEMORY_TO_PERIPHERAL, Route.PERIPHERAL_TO_MEMORY);
  private static final List<CallerDuty> DUTIES =
      List.of(CallerDuty.IDLE_CHANNEL, CallerDuty.ALIGNMENT, CallerDuty.COUNT_ABOVE_ZERO);
  private static final List<Completion> COMPLETIONS =
      List.of(Completion.POLLED, Completion.CALLBACK, Completion.FUTURE);
  private static final List<Fences> FENCES = List.of(Fences.INSTRUCTION, Fences.COMPILER);
  private static final List<UnequalLengths> UNEQUAL_LENGTHS =
      List.of(UnequalLengths.SHORTER_COUNTS, UnequalLengths.REFUSED, UnequalLengths.ONE_COUNT);

  private TransferTable() {}

  static TransferDeclaration declarationOf(Table table) throws NotAnAdapter {
    List<Ownership> ways = table.some("ownerships", Table.OWNERSHIPS);
    if (ways.isEmpty()) {
      throw new NotAnAdapter("it declares no way of holding buffers", "Declare at least one");
    }
    int flags = table.known("flags", 2 * LATE_STOP - 1);
    TransferDeclaration declared =
        TransferDeclaration.holding(ways.get(0), ways.toArray(Ownership[]::new))
            .with(table.choice("fences", FENCES))
            .with(table.choice("unequal_lengths", UNEQUAL_LENGTHS))
            .with(table.choice("completion", COMPLETIONS));
    declared = (flags & ERROR_REPORTS) != 0 ? declared.withErrorReports() : declared;
    declared = (flags & TYPED_WORDS) != 0 ? declared.withTypedWords() : declared;
    for (Operation operation : lackedBy(table)) {
      declared = declared.without(operation);
    }
    for (Feature feature : Feature.values()) {
      boolean offered =
          switch (feature) {
            case CLAIM -> table.has("claim");
            case RELEASE -> table.has("release");
            case OWN_CHANNELS -> (flags & OWN_CHANNELS) != 0;
            case NO_WAIT -> (flags & NO_WAIT) != 0 || (table.has("start") && !table.has("wait"));
            case LATE_STOP -> (flags & LATE_STOP) != 0;
            case PROGRESS -> table.has("progress");
          };
      declared = offered ? declared.offering(feature) : declared;
    }
    declared = withLimits(declared, table);
    checkFunctions(table, declared);
    return declared;
  }

  /** Returns the operations of a handle that this table, or a stream's, has no function for. */
  static List<Operation> lackedBy(Table table) {
    return Stream.of(Operation.IS_DONE, Operation.ABORT, Operation.CLOSE)
        .filter(operation -> !table.has(operation.name().toLowerCase(Locale.ROOT)))
        .toList();
  }

  private static TransferDeclaration withLimits(TransferDeclaration unlimited, Table table)
      throws NotAnAdapter {
    long least = table.unsigned("least_words", 0);
    long most = table.unsigned("most_words", unlimited.mostWords());
    if (least > most) {
      throw NotAnAdapter.malformed("its least_words is above its most_words");
    }
    TransferDeclaration declared =
        unlimited
            .withWordSizes(table.someNumbers("word_sizes", unlimited.wordSizes()))
            .withChannels(table.someNumbers("channels", unlimited.channels()))
            .withLengths(least, most);
    for (CallerDuty duty : table.some("caller_duties", DUTIES)) {
      declared = declared.leavingToCaller(duty);
    }
    Route[] routes = table.some("routes", ROUTES).toArray(Route[]::new);
    return routes.length == 0 ? declared : declared.withRoutes(routes[0], routes);
  }

  private static void checkFunctions(Table table, TransferDeclaration declared)
      throws NotAnAdapter {
    for (Ownership ownership : declared.ownerships()) {
      if (ownership == Ownership.SCOPED && !table.has("run_scoped")) {
        throw NotAnAdapter.malformed("it declares scoped buffers but has no run_scoped");
      }
      if (ownership != Ownership.SCOPED && !table.has("start")) {
        throw NotAnAdapter.malformed("it declares buffers that need start");
      }
      if (ownership == Ownership.OWNED && !table.has("wait")) {
        throw NotAnAdapter.malformed("it declares owned buffers but has no wait to give them back");
      }
    }
    boolean canBePolled = table.has("wait") || table.has("is_done");
    if (table.has("start") && !canBePolled && declared.completion() == Completion.POLLED) {
      throw NotAnAdapter.malformed("it has a start, but no wait, is_done or callback to end it");
    }
    if (declared.completion() == Completion.FUTURE && !table.has("is_done")) {
      throw NotAnAdapter.malformed("it declares futures but has no is_done to poll them with");
    }
  }
}
