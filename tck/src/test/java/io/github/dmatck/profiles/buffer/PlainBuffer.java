package io.github.dmatck.profiles.buffer;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferHandle;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.BufferSubject;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A correct buffer. Tests override one method to break it, or to read a rule another way. */
public class PlainBuffer implements BufferHandle {
  static final BufferDeclaration EVERYTHING =
      BufferDeclaration.holding(Ownership.OWNED, Ownership.STATIC);

  final CpuPort cpu;
  final Memory memory;
  int home;

  PlainBuffer(CpuPort cpu, BufferRequest request) {
    this.cpu = cpu;
    memory = request.memory();
    home = request.home();
    if (!accepts(memory.address())) {
      throw new IllegalArgumentException("misaligned");
    }
  }

  /** A HAL of such buffers. */
  static class Hal implements BufferSubject {
    private final Board board;
    private final BufferDeclaration declared;
    private final BiFunction<CpuPort, BufferRequest, BufferHandle> wrap;

    Hal(
        Board board,
        BufferDeclaration declared,
        BiFunction<CpuPort, BufferRequest, BufferHandle> wrap) {
      this.board = board;
      this.declared = declared;
      this.wrap = wrap;
    }

    @Override
    public BufferDeclaration declaration() {
      return declared;
    }

    @Override
    public BufferHandle wrap(BufferRequest request) {
      return wrap.apply(board.cpu(), request);
    }
  }

  /** Returns the subject with no defect. */
  public static Subject correct() {
    return subject(
        "plain",
        board ->
            new Hal(
                board,
                BufferDeclaration.holding(Ownership.OWNED, Ownership.STATIC),
                PlainBuffer::new));
  }

  static JavaSubject subject(String name, Function<Board, BufferSubject> hal) {
    return new JavaSubject(name, List.of(PlainBuffer.class), Map.of(Profile.BUFFER, hal));
  }

  boolean accepts(int address) {
    return address % memory.wordSize() == 0;
  }

  @Override
  public Span span() {
    return new Span(memory.address(), memory.length());
  }

  @Override
  public void movedTo(int newHome) {
    home = newHome;
  }

  @Override
  public OptionalInt load(int index) {
    int at = memory.address() + index * memory.wordSize();
    return OptionalInt.of(
        switch (memory.wordSize()) {
          case 1 -> cpu.load8(at);
          case 2 -> cpu.load16(at);
          default -> cpu.load32(at);
        });
  }

  @Override
  public void close() {
    if (memory.ownership() == Ownership.OWNED) {
      memory.free();
    }
  }
}
