package io.github.dmatck.reference;

import io.github.dmatck.hardware.CpuPort;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Memory that a process has shared with the kernel for as long as it lives. Shares may overlap.
 *
 * <pre>{@code
 * int first = buffer.enter(view -> view.get(0)).orElseThrow();
 * }</pre>
 */
public abstract sealed class ReadableProcessBuffer
    permits ReadOnlyProcessBuffer, ReadWriteProcessBuffer {
  private final @Nullable Share share;

  /** The address of an empty share was never checked, so it is not kept. */
  private record Share(CpuPort cpu, ProcessId owner, int address, int length) {}

  ReadableProcessBuffer() {
    share = null;
  }

  ReadableProcessBuffer(CpuPort cpu, ProcessId owner, Region region) {
    share = new Share(cpu, owner, region.bytes() == 0 ? 0 : region.address(), region.bytes());
  }

  /** Returns the number of bytes, or 0 without a live process. */
  public final int length() {
    return liveShare().map(Share::length).orElse(0);
  }

  /** Returns the address of the first byte, or 0 if {@link #length} is 0. Never store to it. */
  public final int address() {
    return liveShare().map(Share::address).orElse(0);
  }

  /**
   * Runs a closure on a view of the bytes, which is void once the closure has ended.
   *
   * @return the closure's result, which must not be null; nothing without a live process
   */
  public final <R> Optional<R> enter(Function<? super ReadableProcessView, R> closure) {
    return visit(ReadableProcessView::new, closure);
  }

  final <V, R> Optional<R> visit(Function<ProcessBytes, V> view, Function<? super V, R> closure) {
    return liveShare()
        .flatMap(
            live -> {
              ProcessBytes bytes = new ProcessBytes(live.cpu(), live.address(), live.length());
              try {
                return Optional.of(closure.apply(view.apply(bytes)));
              } finally {
                bytes.revoke();
              }
            });
  }

  private Optional<Share> liveShare() {
    return Optional.ofNullable(share).filter(it -> it.owner().isAlive());
  }
}
