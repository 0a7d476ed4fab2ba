package io.github.dmatck.reference;

import static io.github.dmatck.spi.LeaseDeclaration.Feature.CLOSE;
import static io.github.dmatck.spi.LeaseDeclaration.Feature.GUARDED_TAKE;
import static io.github.dmatck.spi.LeaseDeclaration.Feature.READ_ONLY;
import static io.github.dmatck.spi.LeaseDeclaration.Feature.WINDOWS;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.Sound;
import io.github.dmatck.spi.Fence;
import io.github.dmatck.spi.LeaseDeclaration;
import io.github.dmatck.spi.LeaseHandle;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.LeaseSubject;
import io.github.dmatck.spi.Lendable;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;

/** Forwards the kit's calls to {@link Lease}, and does nothing else. */
record LeaseAdapter(CpuPort cpu, Dma dma) implements LeaseSubject {
  LeaseAdapter(Board board) {
    this(board.cpu(), new Dma(board));
  }

  @Override
  public LeaseDeclaration declaration() {
    return LeaseDeclaration.holding(Ownership.OWNED, Ownership.STATIC, Ownership.SCOPED)
        .with(READ_ONLY, WINDOWS, GUARDED_TAKE)
        .without(CLOSE);
  }

  @Override
  @Sound("the kit takes every scoped lease back")
  public Lendable adopt(Memory memory) {
    Region region = new Region(memory.address(), memory.length() * memory.wordSize());
    WordSize size = WordSize.ofBytes(memory.wordSize());
    WordBuffer buffer =
        switch (memory.ownership()) {
          case OWNED -> WordBuffer.forWriting(Buffer.owning(region, memory::free), size);
          case STATIC -> WordBuffer.forWriting(Buffer.ofStatic(region), size);
          case BORROWED, SCOPED -> Lease.scoped(region, size);
        };
    return new View(buffer, cpu, dma);
  }

  private record View(WordBuffer buffer, CpuPort cpu, Dma dma) implements Lendable {
    @Override
    public LeaseHandle lend(LeaseRequest terms, Fence fence) {
      WordBuffer part =
          terms.windowed() ? buffer.slice(Range.between(terms.start(), terms.end())) : buffer;
      return new Handle(
          terms.writable()
              ? Lease.forWriting(part, new KitFence(fence))
              : Lease.forReading(part, new KitFence(fence)),
          dma.channel(terms.channel()));
    }

    @Override
    public int load(int index) {
      return buffer.load(cpu, index);
    }

    @Override
    public void store(int index, int value) {
      buffer.store(cpu, index, value);
    }
  }

  private record Handle(Lease<WordBuffer> lease, Channel channel) implements LeaseHandle {
    @Override
    public Span span() {
      return new Span(lease.address(), lease.length());
    }

    @Override
    @Sound("the kit takes only after the DMA has ended")
    public Taken take(Fence fence) {
      return taken(lease.take(new KitFence(fence)));
    }

    @Override
    public Taken guardedTake(Fence fence) {
      return taken(lease.tryTake(channel, new KitFence(fence)).orElseThrow());
    }

    @Override
    public String print() {
      return lease.toString();
    }

    private static Taken taken(WordBuffer part) {
      Span region = new Span(part.address(), part.length());
      WordBuffer whole = part instanceof Slice window ? window.unwrap() : part;
      return new Taken(region, new Span(whole.address(), whole.length()));
    }
  }

  private record KitFence(Fence fence) implements DmaFence {
    @Override
    public void release(int address, int bytes) {
      fence.release(address, bytes);
    }

    @Override
    public void acquire(int address, int bytes) {
      fence.acquire(address, bytes);
    }
  }
}
