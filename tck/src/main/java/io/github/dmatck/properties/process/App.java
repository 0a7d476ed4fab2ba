package io.github.dmatck.properties.process;

import io.github.dmatck.lending.Allocation;
import io.github.dmatck.monitor.Moment;

/** A process, alive or dead. */
final class App {
  final int slot;
  final int identifier;
  final Allocation memory;
  boolean alive = true;
  Moment death = Moment.UNTRACED;

  App(int slot, int identifier, Allocation memory) {
    this.slot = slot;
    this.identifier = identifier;
    this.memory = memory;
  }

  @Override
  public String toString() {
    return "process " + identifier;
  }
}
