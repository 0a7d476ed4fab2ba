package io.github.dmatck.firmware;

import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.DoubleBufferHandle;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamSubject;
import io.github.dmatck.spi.TransferHandle;
import java.util.BitSet;
import java.util.List;

/** Implements the {@code stream} profile's SPI by calling into firmware. */
final class StreamBridge implements StreamSubject {
  private static final int SLOTS = 8;

  private final Guest guest;
  private final StreamTable table;
  private final BitSet takenSlots = new BitSet();

  StreamBridge(Guest guest, StreamTable table) {

    this.guest = guest;
    this.table = table;
  }

  @Override
  public StreamDeclaration declaration() {
    return table.declaration;
  }

  @Override
  public DoubleBufferHandle startDoubleBuffer(
      ChannelPair channels, Endpoint source, Endpoint destination) {
    return start(table.startDoubleBuffer, prepare(channels, source, destination));
  }

  @Override
  public TransferHandle startDuplex(
      ChannelPair channels,
      Memory source,
      Peripheral transmit,
      Peripheral receive,
      Memory destination) {
    StreamCalls calls = prepare(channels, source, destination);
    calls.describe(StreamCalls.TRANSMIT, transmit);
    calls.describe(StreamCalls.RECEIVE, receive);
    return start(table.startDuplex, calls);
  }

  private StreamCalls prepare(ChannelPair channels, Endpoint source, Endpoint destination) {
    int slot = takenSlots.nextClearBit(0);
    if (slot >= SLOTS) {
      // An Error, because an exception would pass for the subject's refusal.
      throw new AssertionError("a scenario holds more than " + SLOTS + " streams");
    }
    StreamCalls calls = new StreamCalls(guest, slot, channels);
    calls.describe(StreamCalls.SOURCE, source);
    calls.describe(StreamCalls.DESTINATION, destination);
    return calls;
  }

  private Handle start(int function, StreamCalls calls) {
    calls.callOrRefuse(function);
    takenSlots.set(calls.slot());
    return new Handle(calls);
  }

  /** A forgotten handle keeps its slot, so the firmware never drops what is in it. */
  private final class Handle implements DoubleBufferHandle {
    private final StreamCalls calls;

    Handle(StreamCalls calls) {
      this.calls = calls;
    }

    @Override
    public void queue(Memory next) {
      calls.describe(StreamCalls.NEXT, next);
      calls.callOrRefuse(table.queue);
    }

    @Override
    public List<Span> swap() {
      calls.callOrRefuse(table.swap);
      return calls.returned();
    }

    @Override
    public boolean isDone() {
      return calls.call(table.isDone);
    }

    @Override
    public List<Span> await() {
      end(table.await);
      return calls.returned();
    }

    @Override
    public List<Span> abort() {
      end(table.abort);
      return calls.returned();
    }

    @Override
    public void close() {
      end(table.close);
    }

    private void end(int function) {
      calls.callOrRefuse(function);
      takenSlots.clear(calls.slot());
    }
  }
}
