package io.github.dmatck.properties.process;

import io.github.dmatck.lending.Allocation;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Action;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Labels;
import io.github.dmatck.properties.process.ProcessStep.Heritage;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.ProcessShare;
import io.github.dmatck.spi.ProcessSubject;
import org.jspecify.annotations.Nullable;

/** The kit as a kernel: it starts and kills processes, and hands their slots and memory on. */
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
    return app == null ? 0 : app.identifier;
  }

  /** Returns the slot's process, or starts one that can share so many bytes, if there is room. */
  @Nullable App inSlot(int slot, int bytes) {
    App app = slots[slot];
    return app != null
        ? app
        : startAfresh(slot, bytes > SMALL_MEMORY ? LARGE_MEMORY : SMALL_MEMORY);
  }

  void skipIdentifiers(int count) {
    bench.monitor().narrate(() -> "the kernel passes over " + Words.count(count, "identifier"));
    lastIdentifier += count;
  }

  void kill(App app) {
    if (app.alive) {
      bench.monitor().narrate(() -> app + " dies");
      end(app);
    }
  }

  /** Starts a successor, unless what it would get is another's already. */
  void succeed(App old, Heritage heritage) {
    boolean dies = old.alive;
    int slot = heritage == Heritage.MEMORY ? freeSlotBesides(old.slot) : old.slot;
    boolean slotTaken = slot < 0 || (slots[slot] != null && occupant(slot) != old.identifier);
    if (slotTaken || (heritage != Heritage.SLOT && !dies && isInUse(old.memory))) {
      return;
    }
    if (heritage == Heritage.SLOT && !bench.monitor().shadow().hasRoom(SMALL_MEMORY, false)) {
      return;
    }
    String gets = Labels.of(heritage).replace('-', ' ');
    String whose =
        dies ? old + " dies, and process %s gets its %s" : "process %s gets the %s of " + old;
    bench.monitor().narrate(() -> whose.formatted(lastIdentifier + 1, gets));
    if (dies) {
      end(old);
    }
    start(slot, heritage == Heritage.SLOT ? allocate(SMALL_MEMORY) : old.memory);
  }

  boolean isInUse(Allocation memory) {
    for (App app : slots) {
      if (app != null && app.memory.region.index() == memory.region.index()) {
        return true;
      }
    }
    return false;
  }

  private int freeSlotBesides(int own) {
    for (int slot = 0; slot < SLOTS; slot++) {
      if (slot != own && slots[slot] == null) {
        return slot;
      }
    }
    return -1;
  }

  private @Nullable App startAfresh(int slot, int bytes) {
    return bench.monitor().shadow().hasRoom(bytes, false) ? start(slot, allocate(bytes)) : null;
  }

  private Allocation allocate(int bytes) {
    Region region =
        bench.monitor().shadow().allocate("memory" + (lastIdentifier + 1), bytes, 1, 0, false);
    return new Allocation(bench, region, Ownership.STATIC);
  }

  private App start(int slot, Allocation memory) {
    App app = new App(slot, ++lastIdentifier, memory);
    slots[slot] = app;
    bench.monitor().note(() -> app + " starts in slot " + slot);
    announce(slot);
    return app;
  }

  private void end(App app) {
    app.alive = false;
    app.death = bench.monitor().note(() -> app + " dies");
    slots[app.slot] = null;
    announce(app.slot);
  }

  private void announce(int slot) {
    bench.perform(
        Action.NOTIFY.on(this).named("the notice of a change in slot " + slot),
        Bench.CALL_BUDGET,
        () -> subject.occupantChanged(slot, occupant(slot)));
  }
}
