package io.github.dmatck.reference;

import static io.github.dmatck.spi.Ownership.OWNED;
import static io.github.dmatck.spi.Ownership.SCOPED;
import static io.github.dmatck.spi.Ownership.STATIC;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.spi.TransferSubject;
import java.util.List;
import java.util.function.Function;

/** Forwards the kit's calls to the driver, and does nothing else. */
final class TransferAdapter implements TransferSubject {
  private final Dma dma;

  TransferAdapter(Board board) {
    dma = new Dma(board);
  }

  @Override
  public TransferDeclaration declaration() {
    return TransferDeclaration.holding(OWNED, STATIC, SCOPED)
        .with(Completion.CALLBACK)
        .withErrorReports();
  }

  @Override
  public TransferHandle start(TransferRequest request) {
    Job<Buffer> job = job(request, TransferAdapter::buffer);
    return new Handle(
        dma.channel(request.channel()).start(job, request::signal), request.wordSize());
  }

  @Override
  public void runScoped(TransferRequest request, Runnable meanwhile) {
    Channel channel = dma.channel(request.channel());
    if (request.destination() instanceof Peripheral to) {
      new Packet(WordSize.ofBytes(request.wordSize()), region((Memory) request.source()))
          .send(channel, fifo(to), meanwhile);
    } else {
      channel.run(job(request, TransferAdapter::region), meanwhile);
    }
  }

  private static <M extends Storage> Job<M> job(TransferRequest request, Function<Memory, M> wrap) {
    WordSize size = WordSize.ofBytes(request.wordSize());
    if (request.source() instanceof Peripheral from) {
      return Job.receive(size, fifo(from), wrap.apply((Memory) request.destination()));
    }
    M source = wrap.apply((Memory) request.source());
    return request.destination() instanceof Peripheral to
        ? Job.send(size, source, fifo(to))
        : Job.copy(size, source, wrap.apply((Memory) request.destination()));
  }

  private static Buffer buffer(Memory memory) {
    return memory.ownership() == OWNED
        ? Buffer.owning(region(memory), memory::free)
        : Buffer.ofStatic(region(memory));
  }

  private static Region region(Memory memory) {
    return new Region(memory.address(), memory.length() * memory.wordSize());
  }

  private static Fifo fifo(Peripheral peripheral) {
    return new Fifo(peripheral.address(), peripheral.dreq());
  }

  private record Handle(Transfer transfer, int wordSize) implements TransferHandle {
    @Override
    public boolean isDone() {
      return transfer.isDone();
    }

    @Override
    public List<Span> await() {
      return spans(transfer.await());
    }

    @Override
    public List<Span> abort() {
      return spans(transfer.abort());
    }

    @Override
    public void close() {
      transfer.close();
    }

    private List<Span> spans(List<Buffer> buffers) {
      return buffers.stream().map(b -> new Span(b.address(), b.bytes() / wordSize)).toList();
    }
  }
}
