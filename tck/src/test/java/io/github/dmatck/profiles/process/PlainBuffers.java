package io.github.dmatck.profiles.process;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.spi.ProcessBuffer;
import io.github.dmatck.spi.ProcessDeclaration;
import io.github.dmatck.spi.ProcessShare;
import io.github.dmatck.spi.ProcessShare.Kernel;
import io.github.dmatck.spi.ProcessSubject;
import io.github.dmatck.spi.ProcessView;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Correct process buffers, with a method to override for each decision. */
public class PlainBuffers implements ProcessSubject {
  private static final ProcessShare NOBODYS = new Nobodys(slot -> -1, 0, 0, 0, 0);

  private record Nobodys(Kernel kernel, int slot, int identifier, int address, int length)
      implements ProcessShare {}

  final CpuPort cpu;

  PlainBuffers(Board board) {
    cpu = board.cpu();
  }

  /** Returns the subject with no defect. */
  public static Subject correct() {
    return subject("plain", PlainBuffers::new);
  }

  static Subject subject(String name, Function<Board, PlainBuffers> buffers) {
    return new JavaSubject(name, List.of(PlainBuffers.class), Map.of(Profile.PROCESS, buffers));
  }

  @Override
  public ProcessDeclaration declaration() {
    return ProcessDeclaration.usual();
  }

  @Override
  public ProcessBuffer readOnly(ProcessShare share) {
    return new Buffer(share, false);
  }

  @Override
  public ProcessBuffer.Writable readWrite(ProcessShare share) {
    return new Buffer(share, true);
  }

  @Override
  public ProcessBuffer defaultReadOnly() {
    return new Buffer(NOBODYS, false);
  }

  @Override
  public ProcessBuffer.Writable defaultReadWrite() {
    return new Buffer(NOBODYS, true);
  }

  boolean lives(ProcessShare share) {
    return share.kernel().occupant(share.slot()) == share.identifier();
  }

  int length(ProcessShare share) {
    return lives(share) ? share.length() : 0;
  }

  int pointer(ProcessShare share) {
    return share.length() == 0 ? 0 : share.address();
  }

  int mutablePointer(ProcessShare share) {
    return pointer(share);
  }

  boolean admits(ProcessShare share, boolean mutably) {
    return lives(share);
  }

  View view(Buffer buffer, boolean mutably) {
    ProcessShare share = buffer.share;
    return new View(buffer, share.length() == 0 ? 0 : share.address(), share.length(), mutably);
  }

  int run(View view, ToIntFunction<ProcessView> closure) {
    view.open = true;
    try {
      return closure.applyAsInt(view);
    } finally {
      view.open = false;
    }
  }

  boolean holds(View view, int index) {
    return index >= 0 && index < view.length;
  }

  int load(View view, int index) {
    return cpu.load8(view.base + index);
  }

  void store(View view, int index, int value) {
    cpu.store8(view.base + index, value);
  }

  void copy(View view, SliceRange range, byte[] bytes, boolean in) {
    throw new AssertionError("copies are not declared");
  }

  void drop(Buffer buffer) {}

  final class Buffer implements ProcessBuffer.Writable {
    final ProcessShare share;
    final boolean writable;

    Buffer(ProcessShare share, boolean writable) {
      this.share = share;
      this.writable = writable;
    }

    @Override
    public int length() {
      return PlainBuffers.this.length(share);
    }

    @Override
    public int pointer() {
      return PlainBuffers.this.pointer(share);
    }

    @Override
    public int mutablePointer() {
      return PlainBuffers.this.mutablePointer(share);
    }

    @Override
    public OptionalInt enter(ToIntFunction<ProcessView> closure) {
      return visit(false, closure);
    }

    @Override
    public OptionalInt enterMutably(ToIntFunction<ProcessView> closure) {
      return visit(true, closure);
    }

    @Override
    public void close() {
      drop(this);
    }

    private OptionalInt visit(boolean mutably, ToIntFunction<ProcessView> closure) {
      return admits(share, mutably)
          ? OptionalInt.of(run(view(this, mutably), closure))
          : OptionalInt.empty();
    }
  }

  final class View implements ProcessView {
    final Buffer buffer;
    final int base;
    final int length;
    final boolean mutable;
    boolean open;

    View(Buffer buffer, int base, int length, boolean mutable) {
      this.buffer = buffer;
      this.base = base;
      this.length = length;
      this.mutable = mutable;
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public OptionalInt address() {
      return OptionalInt.of(base);
    }

    @Override
    public int load(int index) {
      require(open && holds(this, index));
      return PlainBuffers.this.load(this, index);
    }

    @Override
    public void store(int index, int value) {
      require(open && mutable && holds(this, index));
      PlainBuffers.this.store(this, index, value);
    }

    @Override
    public void copyTo(SliceRange range, byte[] destination) {
      copy(this, range, destination, false);
    }

    @Override
    public void copyFrom(SliceRange range, byte[] source) {
      copy(this, range, source, true);
    }
  }

  static void require(boolean allowed) {
    if (!allowed) {
      throw new IllegalStateException("refused");
    }
  }
}
