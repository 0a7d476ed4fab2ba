package io.github.dmatck.properties.buffer;

import io.github.dmatck.hardware.bus.Sram;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.properties.Allocation;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Patterns;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The memory behind a buffer: what it should hold, and whether it may be freed. */
public final class Backing extends Allocation {
  private final Sram sram;
  private final Monitor monitor;
  private final Blame blame;
  private final byte[] expected;
  private @Nullable Evidence pinned;
  private String pinnedUntil = "";
  private @Nullable Moment freed;
  private @Nullable Moment stored;

  Backing(Bench bench, Region region, Ownership ownership, Rule alive) {
    super(region, ownership);
    sram = bench.chip().sram();
    monitor = bench.monitor();
    blame = Blame.on(alive);
    expected = Patterns.noise(region.bytes(), region.index());
    sram.write(region.address(), expected);
  }

  @Override
  public void free() {
    Moment now = monitor.noteInSubject(() -> "free " + region.name());
    if (ownership() != Ownership.OWNED) {
      monitor.report(blame, region.name() + " is static, but was freed", now.shows("not owned"));
    } else if (freed != null) {
      monitor.report(
          blame, region.name() + " was freed twice", freed.shows("first"), now.shows("again"));
    }
    freed = now;
    checkPinned();
  }

  /** Forbids freeing, and reports it if the call that left the handle alive has done so. */
  public void keepAlive() {
    pin(monitor.now().shows("the handle holds the memory"), "while its handle lives");
  }

  /** Allows one freeing, for a call that may consume the handle. */
  public void release() {
    pinned = null;
  }

  /** Takes whatever the window holds for its contents, as a new write buffer may clear itself. */
  public void adopt(Span window) {
    if (stored != null && window.length() != 0) {
      expect(window, sram.read(window.address(), window.length() * wordSize()));
    }
  }

  void leak(Moment forgotten) {
    pin(forgotten.shows("the memory must leak with it"), "after its handle was forgotten");
  }

  boolean isFreed() {
    return freed != null;
  }

  void accessed(int address, boolean store) {
    if (freed != null) {
      monitor.report(
          blame,
          "the CPU touched " + region.element(address) + " after " + region.name() + " was freed",
          freed.shows("the allocator may reuse it from here on"),
          monitor.now().shows("use after free"));
    } else if (store) {
      stored = monitor.now();
    }
  }

  void expect(Span window, byte[] contents) {
    System.arraycopy(contents, 0, expected, window.address() - address(), contents.length);
  }

  byte[] expected(Span window) {
    int from = window.address() - address();
    return Arrays.copyOfRange(expected, from, from + window.length() * wordSize());
  }

  /** Reports a word that the subject has changed, and tells whether there is none. */
  boolean checkContents(Span window, Rule inside, Rule outside) {
    int word = stored == null ? -1 : Patterns.firstDifference(sram, region, expected);
    if (stored == null || word < 0) {
      stored = null;
      return true;
    }
    int at = address() + word * wordSize();
    boolean within = at >= window.address() && at < window.address() + window.length() * wordSize();
    monitor.report(
        Blame.on(within ? inside : outside),
        "the subject changed " + region.element(at) + (within ? "" : ", outside the window"),
        stored.shows("its last store to " + region.name()));
    return false;
  }

  private void pin(Evidence since, String until) {
    pinned = since;
    pinnedUntil = until;
    checkPinned();
  }

  private void checkPinned() {
    if (pinned != null && freed != null) {
      monitor.report(
          blame, region.name() + " was freed " + pinnedUntil, pinned, freed.shows("freed"));
    }
  }
}
