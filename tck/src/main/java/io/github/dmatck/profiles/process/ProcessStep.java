package io.github.dmatck.profiles.process;

import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ProcessDeclaration;
import java.util.Set;

/**
 * The steps of a process scenario. A {@code pick} counts back among the buffers still held.
 *
 * <p>The steps after an {@link Enter} are the body of its closure, up to a {@link Leave} or a step
 * that cannot happen in a closure.
 */
public interface ProcessStep extends Step {
  void playOn(ProcessPlayer player);

  /** Tells whether it can happen in a closure, if the subject allows {@code nesting} or not. */
  default boolean fitsInClosure(boolean nesting) {
    Set<Class<?>> nested = Set.of(Enter.class, Ask.class, UseKept.class);
    return Set.of(Access.class, Leave.class).contains(getClass())
        || (nesting && nested.contains(getClass()));
  }

  /** The process in a slot, started if need be, shares part of its memory. */
  record Share(int slot, boolean writable, int offset, int length) implements ProcessStep {
    public Share {
      Require.between("slot", slot, 0, Apps.SLOTS - 1);
      Require.between("offset", offset, 0, Apps.LARGE_MEMORY);
      Require.between("length", length, 1, Apps.LARGE_MEMORY);
    }

    @Override
    public void playOn(ProcessPlayer player) {
      player.buffers.share(this);
    }
  }

  /** The process in a slot shares no bytes, at an address that means nothing. */
  record ShareNothing(int slot, boolean writable, Dummy dummy) implements ProcessStep {
    public ShareNothing {
      Require.between("slot", slot, 0, Apps.SLOTS - 1);
    }

    @Override
    public void playOn(ProcessPlayer player) {
      player.buffers.shareNothing(this);
    }
  }

  /** Makes a default instance. */
  record MakeDefault(boolean writable) implements ProcessStep {

    @Override
    public void playOn(ProcessPlayer player) {
      if (player.features.contains(ProcessDeclaration.Feature.DEFAULT_INSTANCES)) {
        player.buffers.makeDefault(writable);
      }
    }
  }

  /** Drops a buffer. */
  record Drop(int pick) implements ProcessStep {

    @Override
    public void playOn(ProcessPlayer player) {
      player.buffers.pick(pick).ifPresent(player.buffers::drop);
    }
  }

  /** Whichever process has a buffer's memory now writes to it. */
  record Rewrite(int pick) implements ProcessStep {

    @Override
    public void playOn(ProcessPlayer player) {
      player.buffers.pick(pick).ifPresent(it -> player.buffers.rewrite(it.buffer()));
    }
  }

  /** A buffer's process ends. Its memory stays its own until another gets its slot. */
  record Kill(int pick) implements ProcessStep {

    @Override
    public void playOn(ProcessPlayer player) {
      player.buffers.ownerOf(pick).ifPresent(player.apps::kill);
    }
  }

  /** A new process takes over from a buffer's, which ends if it has not yet. */
  record Succeed(int pick, Heritage heritage) implements ProcessStep {

    @Override
    public void playOn(ProcessPlayer player) {
      player.buffers.ownerOf(pick).ifPresent(app -> player.apps.succeed(app, heritage));
    }
  }

  /** The kernel passes over identifiers, as it would after so many restarts. */
  record SkipIdentifiers(int count) implements ProcessStep {
    public SkipIdentifiers {
      Require.between("count", count, 0, Apps.MOST_SKIPPED);
    }

    @Override
    public void playOn(ProcessPlayer player) {
      player.apps.skipIdentifiers(count);
    }
  }

  /** Asks a buffer for its length and pointers. */
  record Ask(int pick) implements ProcessStep {

    @Override
    public void playOn(ProcessPlayer player) {
      player.buffers.pick(pick).ifPresent(player.buffers::ask);
    }
  }

  /**
   * Enters a buffer, mutably if it can be. The closure loads the ends of its view, and in the end
   * returns {@code result}.
   */
  record Enter(int pick, boolean mutably, int result) implements ProcessStep {

    @Override
    public void playOn(ProcessPlayer player) {
      player.buffers.pick(pick).ifPresent(it -> player.enter(it, this));
    }
  }

  /** Ends the innermost closure, by an exception if it {@code fails}. */
  record Leave(boolean fails) implements ProcessStep {

    @Override
    public void playOn(ProcessPlayer player) {
      player.leave(this);
    }
  }

  /** Loads or stores through the view of a running closure; {@code view} counts outwards. */
  record Access(int view, Index index, boolean store) implements ProcessStep {

    @Override
    public void playOn(ProcessPlayer player) {
      player.closures.running(view).ifPresent(it -> player.views.access(it, this));
    }
  }

  /** Loads or stores through the view of a closure that has ended; {@code view} counts back. */
  record UseKept(int view, boolean store) implements ProcessStep {

    @Override
    public void playOn(ProcessPlayer player) {
      if (player.bench.handlesCanEscape()) {
        player.closures.ended(view).ifPresent(it -> player.views.useKept(it, store));
      }
    }
  }

  /** An index, told without knowing the view's length. */
  record Index(Anchor anchor, int distance) {
    int in(int length) {
      int inside = Math.floorMod(distance, Math.max(length, 1));
      return switch (anchor) {
        case FIRST -> inside;
        case LAST -> length - 1 - inside;
        case END -> length + distance;
        case BEFORE -> -1 - distance;
        case BIT_8 -> (1 << 8) + inside;
        case BIT_16 -> (1 << 16) + inside;
        case BIT_31 -> Integer.MIN_VALUE + distance;
        case BELOW_BIT_31 -> Integer.MAX_VALUE - distance;
      };
    }
  }

  /** Where an index counts from. The bits are where a narrowed or a signed number goes wrong. */
  enum Anchor {
    FIRST,
    LAST,
    END,
    BEFORE,
    BIT_8,
    BIT_16,
    BIT_31,
    BELOW_BIT_31
  }

  /** The address of an empty share. None is one that a subject would choose for an empty view. */
  enum Dummy {
    OWN_MEMORY,
    NULL,
    UNMAPPED,
    HIGHEST
  }

  /** What a new process gets of an old one's. Before the memory, some process gets the slot. */
  enum Heritage {
    SLOT_AND_MEMORY,
    SLOT,
    MEMORY
  }
}
