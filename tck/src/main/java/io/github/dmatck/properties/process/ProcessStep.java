package io.github.dmatck.properties.process;

import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Step;

/**
 * The steps of a process scenario. A {@code pick} counts back among the buffers still held.
 *
 * <p>The steps after an {@link Enter} are the body of its closure, up to a {@link Leave} or a step
 * that cannot happen in a closure.
 */
public sealed interface ProcessStep extends Step {
  /** The process in a slot, started if need be, shares part of its memory. */
  record Share(int slot, boolean writable, int offset, int length) implements ProcessStep {
    public Share {
      Require.between("slot", slot, 0, Apps.SLOTS - 1);
      Require.between("offset", offset, 0, Apps.LARGE_MEMORY);
      Require.between("length", length, 1, Apps.LARGE_MEMORY);
    }
  }

  /** The process in a slot shares no bytes, at an address that means nothing. */
  record ShareNothing(int slot, boolean writable, Dummy dummy) implements ProcessStep {
    public ShareNothing {
      Require.between("slot", slot, 0, Apps.SLOTS - 1);
    }
  }

  /** Makes a default instance. */
  record MakeDefault(boolean writable) implements ProcessStep {}

  /** Drops a buffer. */
  record Drop(int pick) implements ProcessStep {}

  /** Whichever process has a buffer's memory now writes to it. */
  record Rewrite(int pick) implements ProcessStep {}

  /** A buffer's process dies. */
  record Kill(int pick) implements ProcessStep {}

  /** A new process takes over from a buffer's, which dies if it has not yet. */
  record Succeed(int pick, Heritage heritage) implements ProcessStep {}

  /** The kernel passes over identifiers, as it would after so many restarts. */
  record SkipIdentifiers(int count) implements ProcessStep {
    public SkipIdentifiers {
      Require.between("count", count, 0, Apps.MOST_SKIPPED);
    }
  }

  /** Asks a buffer for its length and pointers. */
  record Ask(int pick) implements ProcessStep {}

  /**
   * Enters a buffer, mutably if it can be. The closure loads the ends of its view, and in the end
   * returns {@code result}.
   */
  record Enter(int pick, boolean mutably, int result) implements ProcessStep {}

  /** Ends the innermost closure, by an exception if it {@code fails}. */
  record Leave(boolean fails) implements ProcessStep {}

  /** Loads or stores through the view of a running closure; {@code view} counts outwards. */
  record Access(int view, Index index, boolean store) implements ProcessStep {}

  /** Loads or stores through the view of a closure that has ended; {@code view} counts back. */
  record UseKept(int view, boolean store) implements ProcessStep {}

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

  /** What a new process gets of a dead one's. */
  enum Heritage {
    SLOT_AND_MEMORY,
    SLOT,
    MEMORY
  }
}
