package io.github.dmatck.properties.buffer;

import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.BufferHandle;
import io.github.dmatck.spi.Span;
import java.util.ArrayList;
import java.util.List;

/** A handle that the kit holds, and what the kit knows about it. */
public final class Held<H extends BufferHandle> {
  /** A pointer and a length, and when the subject gave them. */
  public record Reply(Span span, Moment moment) {}

  public final H handle;
  public final Backing backing;
  public final Access access;

  /** The whole buffer, then each window that was cut from the one before. */
  public final List<Reply> windows = new ArrayList<>();

  /** Whether the subject named the right memory, so that the DMA may be given it. */
  boolean exact;

  int home;

  Held(H handle, Backing backing, Access access, int home) {
    this.handle = handle;
    this.backing = backing;
    this.access = access;
    this.home = home;
  }

  public Region region() {
    return backing.region;
  }

  public String name() {
    return backing.region.name();
  }

  /** Returns the present window. */
  public Reply window() {
    return windows.get(cuts());
  }

  /** Returns how many cuts lie between the whole buffer and the present window. */
  public int cuts() {
    return windows.size() - 1;
  }

  /** Returns "3 bytes at 0x20010022 (a[2])" and the like. */
  public String describe(Span span) {
    Region region = region();
    boolean near = span.address() >= region.address() && span.address() <= region.end();
    return Words.amount(span.length(), region.wordSize())
        + " at "
        + Words.address(span.address())
        + (near ? " (" + region.element(span.address()) + ")" : "");
  }
}
