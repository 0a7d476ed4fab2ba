package io.github.dmatck.profiles.process;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.lending.AuditedMemory;
import java.util.Set;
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
    /** Its process has ended and is not dead yet, but it already gives its length as 0. */
    GIVEN_UP,
    EMPTY,
    LIVE
  }

  State state() {
    if (owner == null) {
      return State.DEFAULT;
    }
    if (owner.dead) {
      return State.DEAD;
    }
    if (owner.givenUp.contains(this)) {
      return State.GIVEN_UP;
    }
    return length == 0 ? State.EMPTY : State.LIVE;
  }

  boolean is(State wanted) {
    return state() == wanted;
  }

  int presentLength() {
    return is(State.LIVE) ? length : 0;
  }

  /** Tells whether a closure may run on it. */
  boolean canBeEntered() {
    return owner != null && !owner.dead;
  }

  /** Tells whether its process has ended and is not dead yet, so that it may answer either way. */
  boolean hasTheChoice() {
    return canBeEntered() && !requireNonNull(owner).alive;
  }

  /** Takes its length as its choice, if it has one. */
  void gaveLength(int given) {
    if (hasTheChoice() && length > 0) {
      Set<SharedBuffer> givenUp = requireNonNull(owner).givenUp;
      if (given == 0) {
        givenUp.add(this);
      } else {
        givenUp.remove(this);
      }
    }
  }

  /** Returns the memory of a buffer that is no default instance. */
  AuditedMemory memory() {
    return requireNonNull(owner).memory;
  }

  boolean holds(int index) {
    return index >= 0 && index < length;
  }

  /** Names it with its state, for the end of a sentence. */
  String describe() {
    String ended = hasTheChoice() ? " whose process has ended" : "";
    return switch (state()) {
      case DEFAULT -> name + ", a default instance";
      case DEAD -> name + ", whose process is dead";
      case GIVEN_UP -> name + ", whose len is 0 since its process ended";
      case EMPTY -> name + ", an empty share" + ended;
      case LIVE -> name + ", a share of " + Words.count(length, "byte") + ended;
    };
  }

  /** Returns the event that put it in its state. */
  Evidence origin() {
    if (owner != null && (is(State.DEAD) || is(State.GIVEN_UP))) {
      return owner.change.shows(name + " has no memory from here on");
    }
    return made.shows(owner == null ? "it has no memory" : "this is all that " + name + " has");
  }

  /** Reports a violation that has just happened, against the event that put the buffer so. */
  void report(Judge judge, String message, String why) {
    judge.report(message, origin(), judge.now(why));
  }
}
