package io.github.dmatck.profiles.process;

import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.lending.AuditedMemory;
import java.util.HashSet;
import java.util.Set;

/** A process. It lives, then ends, and is dead once its memory has been reclaimed as well. */
final class App {
  final int slot;
  final int identifier;
  final AuditedMemory memory;
  boolean alive = true;
  boolean dead;

  /** When it last went from one of these states to the next. */
  Moment change = Moment.UNTRACED;

  /** The buffers that have given their length as 0 since it ended. */
  final Set<SharedBuffer> givenUp = new HashSet<>();

  App(int slot, int identifier, AuditedMemory memory) {
    this.slot = slot;
    this.identifier = identifier;
    this.memory = memory;
  }

  @Override
  public String toString() {
    return "process " + identifier;
  }
}
