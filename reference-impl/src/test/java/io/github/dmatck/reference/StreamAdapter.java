package io.github.dmatck.reference;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.DoubleBufferHandle;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.RingHandle;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import io.github.dmatck.spi.StreamSubject;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferHandle;
import java.util.List;
import java.util.function.Function;

/** Forwards the kit's calls to the driver's streams, and does nothing else. */
final class StreamAdapter implements StreamSubject {
  private final CpuPort cpu;
  private final Dma dma;

  StreamAdapter(Board board) {
    cpu = board.cpu();
    dma = new Dma(board);
  }

  @Override
  public StreamDeclaration declaration() {
    return StreamDeclaration.of(Ownership.OWNED, Kind.DOUBLE_BUFFER, Kind.DUPLEX, Kind.RING)
        .endless()
        .with(Fences.INSTRUCTION)
        .leavingFifosToCaller()
        .without(Operation.CLOSE);
  }

  @Override
  public DoubleBufferHandle startDoubleBuffer(
      ChannelPair channels, Endpoint source, Endpoint destination) {
    Memory first = (Memory) (source instanceof Memory ? source : destination);
    Function<Memory, Job<Buffer>> jobs =
        source instanceof Peripheral from
            ? memory -> receive(from, memory)
            : memory -> send(memory, (Peripheral) destination);
    DoubleBuffer stream = new DoubleBuffer(dma.channel(channels.first()), jobs.apply(first));
    return new Buffering(stream, jobs, first.wordSize());
  }

  @Override
  public TransferHandle startDuplex(
      ChannelPair channels, Memory source, Peripheral to, Peripheral from, Memory destination) {
    return new Exchange(
        new Duplex(
            dma.channel(channels.first()),
            send(source, to),
            dma.channel(channels.second()),
            receive(from, destination)));
  }

  @Override
  public RingHandle startRing(ChannelPair channels, Peripheral source, Memory memory) {
    Ring ring =
        new Ring(
            dma.channel(channels.first()),
            WordSize.ofBytes(memory.wordSize()),
            fifo(source),
            buffer(memory));
    return new RingHandle() {
      @Override
      public int read(Memory into) {
        return ring.read(cpu, buffer(into)).orElse(OVERRUN);
      }

      @Override
      public void stop() {
        ring.stop();
      }
    };
  }

  private static Job<Buffer> send(Memory memory, Peripheral to) {
    return Job.send(WordSize.ofBytes(memory.wordSize()), buffer(memory), fifo(to));
  }

  private static Job<Buffer> receive(Peripheral from, Memory memory) {
    return Job.receive(WordSize.ofBytes(memory.wordSize()), fifo(from), buffer(memory));
  }

  private static Buffer buffer(Memory memory) {
    return Buffer.owning(
        new Region(memory.address(), memory.length() * memory.wordSize()), memory::free);
  }

  private static Fifo fifo(Peripheral peripheral) {
    return new Fifo(peripheral.address(), peripheral.dreq());
  }

  private static List<Span> spans(List<Buffer> buffers, int wordSize) {
    return buffers.stream().map(b -> new Span(b.address(), b.bytes() / wordSize)).toList();
  }

  private record Buffering(DoubleBuffer stream, Function<Memory, Job<Buffer>> jobs, int wordSize)
      implements DoubleBufferHandle {
    @Override
    public void queue(Memory next) {
      stream.queue(jobs.apply(next));
    }

    @Override
    public boolean isDone() {
      return stream.isDone();
    }

    @Override
    public List<Span> swap() {
      return spans(stream.swap(), wordSize);
    }

    @Override
    public List<Span> await() {
      return swap();
    }

    @Override
    public List<Span> abort() {
      return spans(stream.abort(), wordSize);
    }
  }

  private record Exchange(Duplex duplex) implements TransferHandle {
    @Override
    public boolean isDone() {
      return duplex.isDone();
    }

    @Override
    public List<Span> await() {
      return spans(duplex.await(), 1);
    }

    @Override
    public List<Span> abort() {
      return spans(duplex.abort(), 1);
    }
  }
}
