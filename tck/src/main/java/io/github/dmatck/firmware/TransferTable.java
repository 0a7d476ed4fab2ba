package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chip.Chip;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.CallerDuty;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferDeclaration.Feature;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferDeclaration.Route;
import io.github.dmatck.spi.TransferDeclaration.UnequalLengths;
import io.github.dmatck.spi.TransferSubject;
import java.util.Arrays;
import java.util.List;

/** An adapter's table for the {@code transfer} profile. A function that it lacks is 0. */
final class TransferTable implements ProfileTable {
  static final int PROFILE = 1;

  private static final int LEAST_SIZE = 48;
  private static final int SIZE = 100;
  private static final int ALL_OWNERSHIPS = 0xF;
  private static final int TYPED_WORDS = 1;
  private static final int STORES_EDGES = 2;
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

  final TransferDeclaration declaration;
  final boolean storesEdges;
  final int start;
  final int runScoped;
  final TransferEnds.Functions ends;
  final int onForget;
  final int claim;
  final int release;
  final int progress;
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

    claim = fields.function(88, "claim");
    release = fields.function(92, "release");
    progress = fields.function(96, "progress");
    int flags = fields.known(20, 2 * LATE_STOP - 1, "flags");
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
    declared = close == 0 ? declared.without(Operation.CLOSE) : declared;
    for (Feature feature : Feature.values()) {
      boolean offered =
          switch (feature) {
            case CLAIM -> claim != 0;
            case RELEASE -> release != 0;
            case OWN_CHANNELS -> (flags & OWN_CHANNELS) != 0;
            case NO_WAIT -> (flags & NO_WAIT) != 0 || (start != 0 && await == 0);
            case LATE_STOP -> (flags & LATE_STOP) != 0;
            case PROGRESS -> progress != 0;
          };
      declared = offered ? declared.offering(feature) : declared;
    }
    declaration = withLimits(declared, fields);
  }

  private static TransferDeclaration withLimits(TransferDeclaration unlimited, TableFields fields)
      throws NotAnAdapter {
    TransferDeclaration declared = unlimited;
    Route[] routes = fields.some(64, ROUTES, "routes").toArray(Route[]::new);
    declared = routes.length == 0 ? declared : declared.withRoutes(routes[0], routes);
    int[] sizes =
        fields.some(68, List.copyOf(declared.wordSizes()), "word_sizes").stream()
            .mapToInt(it -> it)
            .toArray();
    declared = sizes.length == 0 ? declared : declared.withWordSizes(sizes);
    int[] channels =
        fields.some(72, List.copyOf(declared.channels()), "channels").stream()
            .mapToInt(it -> it)
            .toArray();
    declared = channels.length == 0 ? declared : declared.withChannels(channels);
    for (CallerDuty duty : fields.some(84, DUTIES, "caller_duties")) {
      declared = declared.leavingToCaller(duty);
    }
    long least = Integer.toUnsignedLong(fields.known(76, -1, "least_words"));
    long most = Integer.toUnsignedLong(fields.known(80, -1, "most_words"));
    if (most != 0 && least > most) {
      throw NotAnAdapter.malformed("its least_words is above its most_words");
    }
    return declared.withLengths(least, most == 0 ? declared.mostWords() : most);
  }

  static TransferTable read(Image image, int address) throws NotAnAdapter {
    TransferTable table =
        new TransferTable(new TableFields(image, address, "transfer", LEAST_SIZE, SIZE));
    for (Ownership ownership : table.declaration.ownerships()) {
      if (ownership == Ownership.SCOPED && table.runScoped == 0) {
        throw NotAnAdapter.malformed("it declares scoped buffers but has no run_scoped");
      }
      if (ownership != Ownership.SCOPED && table.start == 0) {
        throw NotAnAdapter.malformed("it declares buffers that need start");
      }
      if (ownership == Ownership.OWNED && table.ends.await() == 0) {
        throw NotAnAdapter.malformed("it declares owned buffers but has no wait to give them back");
      }
    }
    if (table.start != 0
        && (table.ends.await() | table.ends.isDone()) == 0
        && table.declaration.completion() == Completion.POLLED) {
      throw NotAnAdapter.malformed("it has a start, but no wait, is_done or callback to end it");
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
  public Object bridge(Chip chip, Guest guest) {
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
