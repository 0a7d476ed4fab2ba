package io.github.dmatck.reference;

import static io.github.dmatck.spi.Ownership.OWNED;
import static io.github.dmatck.spi.Ownership.STATIC;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferHandle;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.BufferSubject;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Span;
import java.util.OptionalInt;

/** Forwards the kit's calls to {@link WordBuffer}, and does nothing else. */
record BufferAdapter(Board board) implements BufferSubject {
  static WordBuffer buffer(BufferRequest request) {
    Memory memory = request.memory();
    Region region = new Region(memory.address(), memory.length() * memory.wordSize());
    Buffer bytes =
        memory.ownership() == OWNED ? Buffer.owning(region, memory::free) : Buffer.ofStatic(region);
    WordSize size = WordSize.ofBytes(memory.wordSize());
    return switch (request.access()) {
      case READ -> WordBuffer.forReading(bytes, size);
      case WRITE -> WordBuffer.forWriting(bytes, size);
    };
  }

  @Override
  public BufferDeclaration declaration() {
    return BufferDeclaration.holding(OWNED, STATIC);
  }

  @Override
  public BufferHandle wrap(BufferRequest request) {
    WordBuffer buffer = buffer(request);
    return new BufferHandle() {
      @Override
      public Span span() {
        return new Span(buffer.address(), buffer.bytes() / request.memory().wordSize());
      }

      @Override
      public OptionalInt load(int index) {
        return OptionalInt.of(buffer.load(board.cpu(), index));
      }

      @Override
      public void close() {
        buffer.close();
      }
    };
  }
}
