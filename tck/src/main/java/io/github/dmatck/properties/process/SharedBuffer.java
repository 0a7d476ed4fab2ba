package io.github.dmatck.properties.process;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.lending.Allocation;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Judge;
import org.jspecify.annotations.Nullable;

/**
 * What a process buffer was made of.
 *
 * @param owner the process that shared it; null for a default instance
 * @param made when the buffer was made
 */
record SharedBuffer(
    String name, boolean writable, @Nullable App owner, int address, int length, Moment made) {
  /** What the buffer stands for now. */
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

  boolean is(State wanted) {
    return state() == wanted;
  }

  int presentLength() {
    return canBeEntered() ? length : 0;
  }

  /** Tells whether a closure is to run on it. */
  boolean canBeEntered() {
    return owner != null && owner.alive;
  }

  /** Returns the memory of a buffer that is no default instance. */
  Allocation memory() {
    return requireNonNull(owner).memory;
  }

  boolean holds(int index) {
    return index >= 0 && index < length;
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

  /** Reports a violation that has just happened, against the event that put the buffer so. */
  void report(Judge judge, String message, String why) {
    judge.report(message, origin(), judge.now(why));
  }
}
