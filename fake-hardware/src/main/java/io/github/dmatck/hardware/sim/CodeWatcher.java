package io.github.dmatck.hardware.sim;

/** Is shown instructions just before they run. It costs nothing for those that it is done with. */
public interface CodeWatcher {
  /** Tells whether the instruction may run unseen from now on, until the chip is restored. */
  boolean comesTo(int core, int address);

  /** Returns one that shows each instruction to both. */
  @SuppressWarnings("ShortCircuitBoolean")
  default CodeWatcher and(CodeWatcher other) {
    return (core, address) -> comesTo(core, address) & other.comesTo(core, address);
  }
}
