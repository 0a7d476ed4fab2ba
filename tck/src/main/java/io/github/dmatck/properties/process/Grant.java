package io.github.dmatck.properties.process;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.rules.Rule;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a buffer was made of.
 *
 * @param owner the process that shared it; null for a default instance
 * @param made when the buffer was made
 */
record Grant(
    String name, boolean writable, @Nullable App owner, int address, int length, Moment made) {
  /** Which rules speak of a buffer. */
  enum State {
    DEFAULT,
    DEAD,
    EMPTY,
    LIVE
  }

  State state() {
    if (owner == null) {
      return State.DEFAULT;
    }
    if (!owner.alive) {
      return State.DEAD;
    }
    return length == 0 ? State.EMPTY : State.LIVE;
  }

  /** Returns the memory of a buffer that is no default instance. */
  Bank memory() {
    return Objects.requireNonNull(owner).memory;
  }

  boolean holds(int index) {
    return index >= 0 && index < length;
  }

  /** Returns whom to blame when entering goes wrong, or what may not be touched is. */
  Blame entering() {
    return switch (state()) {
      case DEFAULT -> Blame.on(Rule.PROC_7);
      case DEAD -> Blame.on(Rule.PROC_6);
      case EMPTY -> Blame.on(Rule.PROC_4).unless(Rule.PROC_8).unless(Rule.PROC_1);
      case LIVE -> Blame.on(Rule.PROC_8);
    };
  }

  /** As {@link #entering}, for the bounds of a view, which a wrong length explains. */
  Blame bounds() {
    return state() == State.LIVE ? entering().unless(Rule.PROC_1) : entering();
  }

  /** Names it with its state, for the end of a sentence. */
  String describe() {
    return switch (state()) {
      case DEFAULT -> name + ", a default instance";
      case DEAD -> name + ", whose process is dead";
      case EMPTY -> name + ", an empty share";
      case LIVE -> name + ", a share of " + Words.count(length, "byte");
    };
  }

  /** Returns the event that put it in its state. */
  Evidence origin() {
    if (owner != null && !owner.alive) {
      return owner.death.shows(name + " is dead from here on");
    }
    return made.shows(owner == null ? "it has no memory" : "this is all that " + name + " has");
  }
}
