package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.DoubleBufferHandle;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.RingHandle;
import io.github.dmatck.spi.SampleHandle;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamSubject;
import io.github.dmatck.spi.TransferHandle;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Implements the {@code stream} profile's SPI by calling into firmware. */
final class StreamBridge implements StreamSubject {
  // Where the fields are, in words.
  private static final int SLOT = 0;
  private static final int CHANNELS = 1;
  private static final int WORD_SIZE = 3;
  private static final int SOURCE = 4;
  private static final int DESTINATION = 8;
  private static final int NEXT = 12;
  private static final int TRANSMIT = 16;
  private static final int RECEIVE = 20;
  private static final int OUTCOME = 24;
  private static final int RETURNED = OUTCOME + 1;
  private static final int MAX_RETURNED = 2;

  private final Guest guest;
  private final Table table;
  private final StreamDeclaration declaration;
  private final Slots slots = new Slots();

  private StreamBridge(Guest guest, Table table, StreamDeclaration declaration) {
    this.declaration = declaration;
    this.guest = guest;
    this.table = table;
    TransferSignals.ignore(guest);
  }

  static BiFunction<Chip, Guest, Object> read(Table table) throws NotAnAdapter {
    StreamDeclaration declaration = StreamTable.declarationOf(table);
    return (chip, guest) -> new StreamBridge(guest, table, declaration);
  }

  @Override
  public StreamDeclaration declaration() {
    return declaration;
  }

  @Override
  public DoubleBufferHandle startDoubleBuffer(
      ChannelPair channels, Endpoint source, Endpoint destination) {
    return start(table.get("start_double_buffer"), prepare(channels, source, destination));
  }

  @Override
  public TransferHandle startDuplex(
      ChannelPair channels,
      Memory source,
      Peripheral transmit,
      Peripheral receive,
      Memory destination) {
    CallWords arguments = prepare(channels, source, destination);
    arguments.describe(TRANSMIT, transmit);
    arguments.describe(RECEIVE, receive);
    return start(table.get("start_duplex"), arguments);
  }

  @Override
  public RingHandle startRing(ChannelPair channels, Peripheral source, Memory ring) {
    CallWords arguments = prepare(channels, source, ring);
    arguments.callOrRefuse(table.get("start_ring"));
    return new RingHandle() {
      @Override
      public int read(Memory into) {
        arguments.describe(NEXT, into);
        return arguments.call(table.get("read_ring"), 1) == 1
            ? OVERRUN
            : arguments.get(OUTCOME) & Integer.MAX_VALUE;
      }

      @Override
      public void stop() {
        arguments.callOrRefuse(table.get("stop_ring"));
      }
    };
  }

  @Override
  public SampleHandle startSamples(Peripheral fifo, boolean sends, int wordSize) {
    CallWords arguments = new CallWords(guest, OUTCOME, 1 + 2 * MAX_RETURNED);
    arguments.set(WORD_SIZE, wordSize);
    arguments.describe(sends ? TRANSMIT : RECEIVE, fifo);
    arguments.callOrRefuse(table.get("start_samples"));
    return new SampleHandle() {
      @Override
      public int copy(Memory words) {
        arguments.describe(NEXT, words);
        arguments.callOrRefuse(table.get("copy_samples"));
        return arguments.get(OUTCOME);
      }

      @Override
      public void flush() {
        arguments.callOrRefuse(table.get("flush_samples"));
      }

      @Override
      public boolean hasLost() {
        return arguments.call(table.get("has_lost"), 1) == 1;
      }

      @Override
      public void stop() {
        arguments.callOrRefuse(table.get("stop_samples"));
      }
    };
  }

  private CallWords prepare(ChannelPair channels, Endpoint source, Endpoint destination) {
    CallWords arguments = new CallWords(guest, OUTCOME, 1 + 2 * MAX_RETURNED);
    arguments.set(SLOT, slots.take());
    arguments.set(CHANNELS, channels.first(), channels.second());
    Memory first = source instanceof Memory memory ? memory : (Memory) destination;
    arguments.set(WORD_SIZE, first.wordSize());
    arguments.describe(SOURCE, source);
    arguments.describe(DESTINATION, destination);
    return arguments;
  }

  private Handle start(int function, CallWords arguments) {
    Handle handle = new Handle(arguments);
    try {
      arguments.callOrRefuse(function);
    } catch (Refusal refusal) {
      handle.ended();
      throw refusal;
    }
    return handle;
  }

  private final class Handle extends TransferEnds implements DoubleBufferHandle {
    private final CallWords arguments;

    Handle(CallWords arguments) {
      super(arguments, table);
      this.arguments = arguments;
    }

    @Override
    public void queue(Memory next) {
      arguments.describe(NEXT, next);
      arguments.callOrRefuse(table.get("queue"));
    }

    @Override
    public List<Span> swap() {
      arguments.callOrRefuse(table.get("swap"));
      return returned();
    }

    @Override
    List<Span> returned() {
      int count = arguments.get(OUTCOME);
      if (Integer.compareUnsigned(count, MAX_RETURNED) > 0) {
        throw Guest.broken("it gave back " + Integer.toUnsignedString(count) + " buffers at once");
      }
      return IntStream.range(0, count).mapToObj(i -> arguments.span(RETURNED + 2 * i)).toList();
    }

    @Override
    void ended() {
      slots.release(arguments.get(SLOT));
    }
  }
}
