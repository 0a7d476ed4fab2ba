package com.example.hal;

import com.example.hal.Controller.Ticket;
import com.example.hal.Descriptor.End;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferDeclaration.UnequalLengths;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.spi.TransferSubject;
import java.util.List;

/** Forwards the kit's calls to the {@link Controller}. */
record TransferAdapter(Controller dma) implements TransferSubject {
  @Override
  public TransferDeclaration declaration() {
    return TransferDeclaration.holding(Ownership.STATIC)
        .with(UnequalLengths.ONE_COUNT)
        .without(Operation.CLOSE);
  }

  @Override
  public TransferHandle start(TransferRequest request) {
    Endpoint from = request.source();
    Endpoint to = request.destination();
    int count = (from instanceof Memory memory ? memory : (Memory) to).length();
    Descriptor descriptor = new Descriptor(end(from), end(to), count, request.wordSize());
    return new Handle(dma, dma.submit(request.channel(), descriptor));
  }

  private static End end(Endpoint side) {
    return side instanceof Peripheral fifo
        ? new End(fifo.address(), fifo.dreq())
        : End.memory(side.address());
  }

  /** The HAL never owns memory, so it gives none back. */
  private record Handle(Controller dma, Ticket ticket) implements TransferHandle {
    @Override
    public boolean isDone() {
      return !dma.isPending(ticket);
    }

    @Override
    public List<Span> await() {
      dma.redeem(ticket);
      return List.of();
    }

    @Override
    public List<Span> abort() {
      dma.cancel(ticket);
      return List.of();
    }
  }
}
