package io.github.dmatck.profiles.process;

import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.lending.AuditedMemory;
import io.github.dmatck.profiles.process.ProcessStep.Heritage;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.ProcessShare;
import io.github.dmatck.spi.ProcessSubject;
import org.jspecify.annotations.Nullable;

/**
 * The kit as a kernel: it starts and ends processes, and hands their slots and memory on. It
 * reclaims a process's memory only by giving the slot to another, which every HAL gets to know.
 */
final class Apps implements ProcessShare.Kernel {
  static final int SLOTS = 4;

  /** Holds a share whose length needs more than 16 bits. */
  static final int LARGE_MEMORY = 66_000;

  static final int SMALL_MEMORY = 1024;

  /** Gives the next process the low 16 bits of the last one's identifier. */
  static final int MOST_SKIPPED = 0xFFFF;

  private final Bench bench;
  private final ProcessSubject subject;
  private final @Nullable App[] slots = new App[SLOTS];
  private int lastIdentifier;

  Apps(Bench bench, ProcessSubject subject) {
    this.bench = bench;
    this.subject = subject;
  }

  @Override
  public int occupant(int slot) {
    App app = slot >= 0 && slot < SLOTS ? slots[slot] : null;
    return app == null || !app.alive ? 0 : app.identifier;
  }

  /** Returns the slot's process, or starts one that can share so many bytes, if there is room. */
  @Nullable App inSlot(int slot, int bytes) {
    App app = slots[slot];
    return app != null && app.alive
        ? app
        : startAfresh(slot, bytes > SMALL_MEMORY ? LARGE_MEMORY : SMALL_MEMORY);
  }

  void skipIdentifiers(int count) {
    bench.monitor().narrate(() -> "the kernel passes over " + Words.count(count, "identifier"));
    lastIdentifier += count;
  }

  void kill(App app) {
    if (app.alive) {
      bench.monitor().narrate(() -> app + " ends");
      end(app);
    }
  }

  /** Starts a successor, unless what it would get is another's already. */
  void succeed(App old, Heritage heritage) {
    App holder = slots[old.slot];
    boolean inherits = heritage != Heritage.SLOT;
    if (inherits && old.dead && isInUse(old.memory)) {
      return;
    }
    if (heritage != Heritage.MEMORY) {
      if (holder == old || occupant(old.slot) == 0) {
        replace(old, inherits);
      }
    } else if (freeSlotBesides(old.slot) >= 0 && (old.dead || replace(old, false))) {
      bench.monitor().narrate(() -> nextName() + " gets the memory of " + old);
      start(freeSlotBesides(old.slot), old.memory);
    }
  }

  /** Hands a process's slot on, and tells whether there was room to. */
  private boolean replace(App old, boolean withMemory) {
    if (!withMemory && !bench.monitor().shadow().hasRoom(SMALL_MEMORY, false)) {
      return false;
    }
    String gets = withMemory ? "slot and memory" : "slot";
    String story = old.alive ? "%3$s ends, and %s gets its %s" : "%s gets the %s of %s";
    bench.monitor().narrate(() -> story.formatted(nextName(), gets, old));
    if (old.alive) {
      end(old);
    }
    start(old.slot, withMemory ? old.memory : allocate(SMALL_MEMORY));
    return true;
  }

  private String nextName() {
    return "process " + (lastIdentifier + 1);
  }

  /** Tells whether it is the memory of a process that is not dead. */
  boolean isInUse(AuditedMemory memory) {
    for (App app : slots) {
      if (app != null && app.memory.region.index() == memory.region.index()) {
        return true;
      }
    }
    return false;
  }

  private int freeSlotBesides(int own) {
    for (int slot = 0; slot < SLOTS; slot++) {
      if (slot != own && occupant(slot) == 0) {
        return slot;
      }
    }
    return -1;
  }

  private @Nullable App startAfresh(int slot, int bytes) {
    return bench.monitor().shadow().hasRoom(bytes, false) ? start(slot, allocate(bytes)) : null;
  }

  private AuditedMemory allocate(int bytes) {
    KitRegion region =
        bench.monitor().shadow().allocate("memory" + (lastIdentifier + 1), bytes, 1, 0, false);
    return new AuditedMemory(bench, region, Ownership.STATIC);
  }

  private App start(int slot, AuditedMemory memory) {
    App before = slots[slot];
    if (before != null) {
      before.dead = true;
      before.change = bench.monitor().note(() -> "the memory of " + before + " is reclaimed");
    }
    App app = new App(slot, ++lastIdentifier, memory);
    slots[slot] = app;
    bench.monitor().note(() -> app + " starts in slot " + slot);
    announce(slot);
    return app;
  }

  private void end(App app) {
    app.alive = false;
    app.change = bench.monitor().note(() -> app + " ends");
    announce(app.slot);
  }

  private void announce(int slot) {
    bench.perform(
        Action.NOTIFY.on(this).named("the notice of a change in slot " + slot),
        Bench.CALL_BUDGET,
        () -> subject.occupantChanged(slot, occupant(slot)));
  }
}
