package io.github.dmatck.reference;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.Sound;
import io.github.dmatck.spi.ProcessBuffer;
import io.github.dmatck.spi.ProcessDeclaration;
import io.github.dmatck.spi.ProcessShare;
import io.github.dmatck.spi.ProcessSubject;
import io.github.dmatck.spi.ProcessView;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;

final class ProcessAdapter implements ProcessSubject {
  private final CpuPort cpu;

  ProcessAdapter(Board board) {
    cpu = board.cpu();
  }

  @Override
  public ProcessDeclaration declaration() {
    return ProcessDeclaration.usual();
  }

  @Override
  @Sound("the kit shares only a process's own memory")
  public ProcessBuffer readOnly(ProcessShare share) {
    return new Reader(new ReadOnlyProcessBuffer(cpu, owner(share), region(share)));
  }

  @Override
  @Sound("the kit shares only a process's own memory")
  public ProcessBuffer.Writable readWrite(ProcessShare share) {
    return new Writer(new ReadWriteProcessBuffer(cpu, owner(share), region(share)));
  }

  @Override
  public ProcessBuffer defaultReadOnly() {
    return new Reader(new ReadOnlyProcessBuffer());
  }

  @Override
  public ProcessBuffer.Writable defaultReadWrite() {
    return new Writer(new ReadWriteProcessBuffer());
  }

  private static ProcessId owner(ProcessShare share) {
    return new ProcessId(share.kernel()::occupant, share.slot(), share.identifier());
  }

  private static Region region(ProcessShare share) {
    return new Region(share.address(), share.length());
  }

  private static OptionalInt answer(Optional<Integer> result) {
    return result.map(OptionalInt::of).orElseGet(OptionalInt::empty);
  }

  private static class Reader implements ProcessBuffer {
    private final ReadableProcessBuffer buffer;

    Reader(ReadableProcessBuffer buffer) {
      this.buffer = buffer;
    }

    @Override
    public int length() {
      return buffer.length();
    }

    @Override
    public int pointer() {
      return buffer.address();
    }

    @Override
    public OptionalInt enter(ToIntFunction<ProcessView> closure) {
      return answer(buffer.enter(view -> closure.applyAsInt(new View(view))));
    }
  }

  private static final class Writer extends Reader implements ProcessBuffer.Writable {
    private final ReadWriteProcessBuffer writable;

    Writer(ReadWriteProcessBuffer buffer) {
      super(buffer);
      writable = buffer;
    }

    @Override
    public int mutablePointer() {
      return writable.writableAddress();
    }

    @Override
    public OptionalInt enterMutably(ToIntFunction<ProcessView> closure) {
      return answer(writable.enterMutably(view -> closure.applyAsInt(new View(view))));
    }
  }

  private record View(ReadableProcessView view) implements ProcessView {
    @Override
    public int length() {
      return view.length();
    }

    @Override
    public int load(int index) {
      return view.get(index);
    }

    /** The cast is what any caller could try, and it fails for a view from {@code enter}. */
    @Override
    public void store(int index, int value) {
      ((WritableProcessView) view).set(index, (byte) value);
    }
  }
}
