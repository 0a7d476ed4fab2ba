package io.github.dmatck.firmware;

import io.github.dmatck.scenario.Require;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import io.github.dmatck.spi.StreamDeclaration.SampleFeature;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferDeclaration.Route;
import java.util.ArrayList;
import java.util.List;

/** Reads what an adapter's {@code stream} table declares. */
final class StreamTable {
  private static final List<Fences> FENCES = List.of(Fences.COMPILER, Fences.INSTRUCTION);
  private static final int PLAYS_FILLER = 2;
  private static final int LONGEST_NAME = 20;
  private static final int ALL_PAIRS = Require.CHANNELS * (Require.CHANNELS - 1);

  private StreamTable() {}

  static StreamDeclaration declarationOf(Table table) throws NotAnAdapter {
    Kind[] kinds = kindsOf(table);
    // Only a driver that is handed buffers holds any.
    boolean onlyCopies = List.of(kinds).equals(List.of(Kind.SAMPLES));
    List<Ownership> ways =
        onlyCopies ? List.of(Ownership.BORROWED) : table.some("ownership", Table.OWNERSHIPS);
    if (ways.size() != 1 || ways.contains(Ownership.SCOPED)) {
      throw new NotAnAdapter(
          "its stream table has ownership " + table.get("ownership"),
          "Declare exactly one of owned, static and borrowed");
    }
    StreamDeclaration declared =
        StreamDeclaration.of(ways.get(0), kinds[0], kinds).onlyOn(pairsOf(table));
    declared = withSamples(withLimits(declared, table), table);
    declared =
        table.known("fifos_left_to_caller", 1) == 0 ? declared : declared.leavingFifosToCaller();
    int endless = table.known("endless", PLAYS_FILLER);
    declared = endless == 0 ? declared : declared.endless();
    declared = endless == PLAYS_FILLER ? declared.withFiller(table.get("filler")) : declared;
    int fences = table.known("fences", FENCES.size());
    declared = fences == 0 ? declared : declared.with(FENCES.get(fences - 1));
    for (Operation operation : TransferTable.lackedBy(table)) {
      declared = declared.without(operation);
    }
    return declared;
  }

  private static Kind[] kindsOf(Table table) throws NotAnAdapter {
    List<Kind> kinds = new ArrayList<>();
    if (table.has("start_double_buffer")) {
      table.require("queue", "swap", "wait");
      kinds.add(Kind.DOUBLE_BUFFER);
    }
    if (table.has("start_duplex")) {
      table.require("wait");
      kinds.add(Kind.DUPLEX);
    }
    if (table.has("start_ring")) {
      table.require("read_ring", "stop_ring");
      kinds.add(Kind.RING);
    }
    if (table.has("start_samples")) {
      table.require("copy_samples", "stop_samples");
      kinds.add(Kind.SAMPLES);
    }
    if (kinds.isEmpty()) {
      throw NotAnAdapter.malformed(
          "its stream table has no start_double_buffer, start_duplex, start_ring or start_samples");
    }
    return kinds.toArray(Kind[]::new);
  }

  private static StreamDeclaration withSamples(StreamDeclaration without, Table table)
      throws NotAnAdapter {
    StreamDeclaration declared = without.inBlocksOf((int) table.unsigned("block_words", 1));
    declared = table.has("flush_samples") ? declared.offering(SampleFeature.FLUSH) : declared;
    declared = table.has("has_lost") ? declared.offering(SampleFeature.LOSS_REPORTS) : declared;
    return table.has("fifo")
        ? declared.onFifo(
            table.image.string(table.get("fifo"), LONGEST_NAME, "the name of its FIFO"))
        : declared;
  }

  private static StreamDeclaration withLimits(StreamDeclaration unlimited, Table table)
      throws NotAnAdapter {
    int[] sizes = table.someNumbers("word_sizes", unlimited.wordSizes());
    int[] channels = table.someNumbers("channels", unlimited.channels());
    Route[] routes = table.some("routes", List.of(Route.values())).toArray(Route[]::new);
    StreamDeclaration declared =
        unlimited.withLengths(
            table.unsigned("least_words", 0), table.unsigned("most_words", unlimited.mostWords()));
    declared = table.has("word_sizes") ? declared.withWordSizes(sizes) : declared;
    declared = routes.length == 0 ? declared : declared.withRoutes(routes[0], routes);
    return table.has("channels") ? declared.withChannels(channels) : declared;
  }

  private static ChannelPair[] pairsOf(Table table) throws NotAnAdapter {
    String what = "its list of channel pairs";
    ChannelPair[] pairs = new ChannelPair[table.known("pair_count", ALL_PAIRS)];
    for (int i = 0; i < pairs.length; i++) {
      int pair = table.get("pairs") + 8 * i;
      pairs[i] = new ChannelPair(table.image.word(pair, what), table.image.word(pair + 4, what));
    }
    return pairs;
  }
}
