package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chip.Chip;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import io.github.dmatck.spi.StreamSubject;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferDeclaration.Route;
import java.util.List;
import java.util.stream.Stream;

/** An adapter's table for the {@code stream} profile. A function that it lacks is 0. */
final class StreamTable implements ProfileTable {
  static final int PROFILE = 6;

  private static final int LEAST_SIZE = 56;
  private static final int SIZE = 108;
  private static final int COMPILER_FENCES = 1;
  private static final int INSTRUCTION_FENCES = 2;
  private static final int PLAYS_FILLER = 2;
  private static final int ALL_OWNERSHIPS = 0xF;
  private static final int ALL_PAIRS = 12 * 11;

  final StreamDeclaration declaration;
  final int startDoubleBuffer;
  final int startDuplex;
  final int startRing;
  final int readRing;
  final int stopRing;
  final int queue;
  final int swap;
  final TransferEnds.Functions ends;
  private final VectorTable vectors;

  StreamTable(Image image, int address) throws NotAnAdapter {
    TableFields fields = new TableFields(image, address, "stream", LEAST_SIZE, SIZE);
    startDoubleBuffer = fields.function(24, "start_double_buffer");
    startDuplex = fields.function(28, "start_duplex");
    startRing = fields.function(96, "start_ring");
    readRing = startRing == 0 ? 0 : fields.requiredFunction(100, "read_ring");
    stopRing = startRing == 0 ? 0 : fields.requiredFunction(104, "stop_ring");
    queue = startDoubleBuffer == 0 ? 0 : fields.requiredFunction(32, "queue");
    swap = startDoubleBuffer == 0 ? 0 : fields.requiredFunction(36, "swap");
    int isDone = fields.function(40, "is_done");
    int await =
        (startDoubleBuffer | startDuplex) == 0 && startRing != 0
            ? 0
            : fields.requiredFunction(44, "wait");
    int abort = fields.function(48, "abort");
    int close = fields.function(52, "close");
    ends = new TransferEnds.Functions(isDone, await, abort, close);

    vectors = VectorTable.read(fields, 60);
    Kind[] kinds = kinds();
    int pairCount = fields.known(16, ALL_PAIRS, "pair_count");
    StreamDeclaration declared =
        StreamDeclaration.of(ownership(fields), kinds[0], kinds)
            .onlyOn(pairs(image, pairCount, image.word(address + 20, "its stream table")));
    declared = withLimits(declared, fields);
    declared =
        fields.known(68, 1, "fifos_left_to_caller") == 0
            ? declared
            : declared.leavingFifosToCaller();
    int endless = fields.known(88, PLAYS_FILLER, "endless");
    declared = endless == 0 ? declared : declared.endless();
    declared =
        endless == PLAYS_FILLER ? declared.withFiller(fields.known(92, -1, "filler")) : declared;
    int fences = fields.known(56, INSTRUCTION_FENCES, "fences");
    declared = fences == COMPILER_FENCES ? declared.with(Fences.COMPILER) : declared;
    declared = fences == INSTRUCTION_FENCES ? declared.with(Fences.INSTRUCTION) : declared;
    declared = isDone == 0 ? declared.without(Operation.IS_DONE) : declared;
    declared = abort == 0 ? declared.without(Operation.ABORT) : declared;
    declaration = close == 0 ? declared.without(Operation.CLOSE) : declared;
  }

  @Override
  public Class<?> spi() {
    return StreamSubject.class;
  }

  @Override
  public Object bridge(Chip chip, Guest guest) {
    return new StreamBridge(guest, this);
  }

  @Override
  public VectorTable vectors() {
    return vectors;
  }

  private Kind[] kinds() throws NotAnAdapter {
    if ((startDoubleBuffer | startDuplex | startRing) == 0) {
      throw NotAnAdapter.malformed(
          "its stream table has neither start_double_buffer nor start_duplex nor start_ring");
    }
    return Stream.of(Kind.values())
        .filter(
            kind ->
                (kind == Kind.RING
                        ? startRing
                        : kind == Kind.DUPLEX ? startDuplex : startDoubleBuffer)
                    != 0)
        .toArray(Kind[]::new);
  }

  private static Ownership ownership(TableFields fields) throws NotAnAdapter {
    int bit = fields.known(8, ALL_OWNERSHIPS, "ownership");
    return Stream.of(Ownership.OWNED, Ownership.STATIC, Ownership.BORROWED)
        .filter(way -> TransferTable.bit(way) == bit)
        .findFirst()
        .orElseThrow(
            () ->
                new NotAnAdapter(
                    "its stream table has ownership " + bit,
                    "Declare exactly one of owned, static and borrowed"));
  }

  private static StreamDeclaration withLimits(StreamDeclaration unlimited, TableFields fields)
      throws NotAnAdapter {
    int[] sizes =
        fields.some(12, unlimited.wordSizes(), "word_sizes").stream().mapToInt(it -> it).toArray();
    Route[] routes = fields.some(72, List.of(Route.values()), "routes").toArray(Route[]::new);
    int[] channels =
        fields.some(76, List.copyOf(unlimited.channels()), "channels").stream()
            .mapToInt(it -> it)
            .toArray();
    long least = Integer.toUnsignedLong(fields.known(80, -1, "least_words"));
    long most = Integer.toUnsignedLong(fields.known(84, -1, "most_words"));
    try {
      StreamDeclaration declared =
          unlimited.withLengths(least, most == 0 ? unlimited.mostWords() : most);
      declared = sizes.length == 0 ? declared : declared.withWordSizes(sizes);
      declared = routes.length == 0 ? declared : declared.withRoutes(routes[0], routes);
      return channels.length == 0 ? declared : declared.withChannels(channels);
    } catch (IllegalArgumentException e) {
      throw new NotAnAdapter("its stream table is wrong: " + e.getMessage(), "Correct the limit");
    }
  }

  private static ChannelPair[] pairs(Image image, int count, int list) throws NotAnAdapter {
    String what = "its list of channel pairs";
    ChannelPair[] pairs = new ChannelPair[count];
    for (int i = 0; i < count; i++) {
      int pair = list + 8 * i;
      try {
        pairs[i] = new ChannelPair(image.word(pair, what), image.word(pair + 4, what));
      } catch (IllegalArgumentException e) {
        throw new NotAnAdapter(what + " is wrong: " + e.getMessage(), "Correct the pair");
      }
    }
    return pairs;
  }
}
