package io.github.dmatck.profiles.buffer;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.profiles.lending.AuditedMemory;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferHandle;
import io.github.dmatck.spi.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The memory behind a buffer or a slice, its handle, and what the handle has said. */
public final class HeldBuffer extends AuditedMemory {
  /** A pointer and a length, and when the subject gave them. */
  public record Reply(Span span, Moment moment) {}

  /** Why the memory must not be freed now. */
  record Pin(Evidence since, String until) {}

  public final BufferDeclaration.Access access;

  /** The whole buffer, then each window that was cut from the one before. */
  public final List<Reply> windows = new ArrayList<>();

  /** Whether the subject named the right memory, so that the DMA may be given it. */
  boolean exact;

  int slot;
  @Nullable BufferHandle handle;
  @Nullable Pin pin;

  /** The subject's last store, until the contents have been found in order. */
  @Nullable Moment stored;

  HeldBuffer(Bench bench, KitRegion region, BufferStep.Make made, int slot) {
    super(bench, region, made.ownership());
    access = made.access();
    this.slot = slot;
    fill(address(), Patterns.noise(region.bytes(), region.index()));
  }

  public BufferHandle handle() {
    return requireNonNull(handle);
  }

  /** Returns the present window. */
  public Reply window() {
    return windows.get(cuts());
  }

  /** Returns how many cuts lie between the whole buffer and the present window. */
  public int cuts() {
    return windows.size() - 1;
  }

  /** Returns the cycles that a call about it may take. */
  public long budget() {
    return Bench.CALL_BUDGET + length() * Bench.CPU_CYCLES_PER_WORD;
  }

  /** Allows one freeing, for a call that may consume the handle. */
  public void unpin() {
    pin = null;
  }

  /** Takes whatever the window holds for its contents, as a new write buffer may clear itself. */
  public void acceptClearing() {
    if (access == BufferDeclaration.Access.WRITE
        && stored != null
        && window().span().length() != 0) {
      accept(window().span());
    }
  }

  /** Returns "3 bytes at 0x20010022 (a[2])" and the like. */
  public String locate(Span span) {
    boolean near = span.address() >= address() && span.address() <= region.end();
    return describe(span) + (near ? " (" + region.element(span.address()) + ")" : "");
  }
}
