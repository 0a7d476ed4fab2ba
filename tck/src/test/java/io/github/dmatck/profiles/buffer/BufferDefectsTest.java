package io.github.dmatck.profiles.buffer;

import static io.github.dmatck.finding.Rule.BUF_1;
import static io.github.dmatck.finding.Rule.BUF_2;
import static io.github.dmatck.finding.Rule.BUF_3;
import static io.github.dmatck.finding.Rule.BUF_4;
import static io.github.dmatck.profiles.buffer.PlainBuffer.EVERYTHING;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.DefectChecks;
import io.github.dmatck.profiles.buffer.PlainBuffer.Hal;
import io.github.dmatck.spi.BufferHandle;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.BufferSubject;
import io.github.dmatck.spi.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

class BufferDefectsTest implements DefectChecks {
  static Stream<Defect> defects() {
    return Stream.of(
        ofSpan(
            "counts bytes",
            BUF_1,
            "made from",
            b -> span(b, b.memory.length() * b.memory.wordSize())),
        ofSpan(
            "cuts the length to 16 bits",
            BUF_1,
            "made from 655",
            b -> span(b, b.memory.length() & 0xFFFF)),
        ofSpan(
            "aligns words to 8 bytes",
            BUF_1,
            "made from",
            b -> new Span(b.memory.address() & ~4, b.memory.length())),
        ofBuffer("takes misaligned memory", BUF_1, "not aligned", TakesAnyAddress::new),
        ofSpan(
            "keeps a single word inside the handle",
            BUF_2,
            "after its handle moved",
            b -> new Span(b.memory.length() == 1 ? b.home : b.memory.address(), b.memory.length())),
        ofHal("keeps one pointer for all handles", BUF_2, "asked again", SharesState::new),
        ofBuffer("frees when it moves", BUF_3, "while its handle lives", FreesOnMove::new),
        ofBuffer("frees twice", BUF_3, "twice", FreesTwice::new),
        ofBuffer("frees static memory", BUF_3, "is static", FreesAnything::new),
        ofBuffer("wipes what it has freed", BUF_3, "after . was freed", WipesLate::new),
        ofHal("reclaims leaked buffers", BUF_3, "was freed (while|after)|twice", Reclaims::new),
        ofBuffer("reads words as floats", BUF_4, "reads as 0x7fc00000", ReadsFloats::new),
        ofHal("lets the DMA write booleans", BUF_4, "boolean elements", TakesBooleans::new));
  }

  private static Span span(PlainBuffer buffer, int length) {
    return new Span(buffer.memory.address(), length);
  }

  private static Defect ofSpan(
      String name, Rule rule, String message, Function<PlainBuffer, Span> span) {
    return ofBuffer(
        name,
        rule,
        message,
        (cpu, request) ->
            new PlainBuffer(cpu, request) {
              @Override
              public Span span() {
                return span.apply(this);
              }
            });
  }

  private static Defect ofBuffer(
      String name,
      Rule rule,
      String message,
      BiFunction<CpuPort, BufferRequest, BufferHandle> wrap) {
    return ofHal(name, rule, message, board -> new Hal(board, EVERYTHING, wrap));
  }

  private static Defect ofHal(
      String name, Rule rule, String message, Function<Board, BufferSubject> hal) {
    return new Defect(PlainBuffer.subject(name, hal), rule, message);
  }

  private static final class TakesAnyAddress extends PlainBuffer {
    TakesAnyAddress(CpuPort cpu, BufferRequest request) {
      super(cpu, request);
    }

    @Override
    boolean accepts(int address) {
      return true;
    }
  }

  private static final class FreesOnMove extends PlainBuffer {
    FreesOnMove(CpuPort cpu, BufferRequest request) {
      super(cpu, request);
    }

    @Override
    public void movedTo(int newHome) {
      close();
    }
  }

  private static final class FreesTwice extends PlainBuffer {
    FreesTwice(CpuPort cpu, BufferRequest request) {
      super(cpu, request);
    }

    @Override
    public void close() {
      super.close();
      super.close();
    }
  }

  private static final class FreesAnything extends PlainBuffer {
    FreesAnything(CpuPort cpu, BufferRequest request) {
      super(cpu, request);
    }

    @Override
    public void close() {
      memory.free();
    }
  }

  private static final class WipesLate extends PlainBuffer {
    WipesLate(CpuPort cpu, BufferRequest request) {
      super(cpu, request);
    }

    @Override
    public void close() {
      super.close();
      if (memory.length() > 0) {
        cpu.store8(memory.address(), 0);
      }
    }
  }

  private static final class ReadsFloats extends PlainBuffer {
    ReadsFloats(CpuPort cpu, BufferRequest request) {
      super(cpu, request);
    }

    @Override
    public OptionalInt load(int index) {
      return OptionalInt.of(
          Float.floatToIntBits(Float.intBitsToFloat(super.load(index).orElseThrow())));
    }
  }

  private static final class SharesState extends Hal {
    private Span latest = new Span(0, 0);

    SharesState(Board board) {
      super(board, EVERYTHING, PlainBuffer::new);
    }

    @Override
    public BufferHandle wrap(BufferRequest request) {
      latest = super.wrap(request).span();
      return () -> latest;
    }
  }

  /** A pool of two, which takes the oldest buffer back when it runs out. */
  private static final class Reclaims extends Hal {
    private final List<BufferHandle> pool = new ArrayList<>();

    Reclaims(Board board) {
      super(board, EVERYTHING, PlainBuffer::new);
    }

    @Override
    public BufferHandle wrap(BufferRequest request) {
      BufferHandle buffer = super.wrap(request);
      pool.add(buffer);
      if (pool.size() > 2) {
        pool.remove(0).close();
      }
      return buffer::span;
    }
  }

  private static final class TakesBooleans extends Hal {
    TakesBooleans(Board board) {
      super(board, EVERYTHING, PlainBuffer::new);
    }

    @Override
    public boolean acceptsForWriting(Element element) {
      return element == Element.BOOLEAN;
    }
  }
}
