package io.github.dmatck.monitor;

import io.github.dmatck.hardware.sim.ChipObserver.Command;
import io.github.dmatck.hardware.sim.ChipObserver.Ending;
import io.github.dmatck.hardware.sim.Clue;
import org.jspecify.annotations.Nullable;

/** Follows the bus events of one profile's scenario. A null region is memory that is in none. */
public interface Watcher {
  /** Judges nothing. */
  Watcher NONE = new Watcher() {};

  /** The CPU touched the part of SRAM that is the kit's to hand out. */
  default void cpuAccess(@Nullable KitRegion region, int address, int size, boolean store) {}

  /** The DMA touched any address, or tried to. */
  default void dmaAccess(int channel, @Nullable KitRegion region, int address, boolean write) {}

  /** That access was to a register that the model lacks. Unless the run stops, it is a gap. */
  default void dmaUnmodelled(int channel, int address, boolean write) {}

  /** Tells whether more of the same DMA accesses to a region can never change a judgement. */
  default boolean judgesDmaByRegion() {
    return false;
  }

  /** Hears of an access to what the model lacks, and tells whether it is wrong in any case. */
  default boolean judgesUnmodelled(int address) {
    return false;
  }

  /** A core was shown this of these channels. */
  default void revealed(int core, Clue clue, int channels) {}

  /** A core is about to write any register. */
  default void registerWrite() {}

  /** That write does this to these channels. */
  default void commanding(Command command, int channels) {}

  default void fence() {}

  /** A channel accepted a trigger: from channel {@code source}, if that is not negative. */
  default void triggered(int channel, int source) {}

  /** A channel's BUSY flag fell. */
  default void ended(int channel, Ending ending) {}

  default void exceptionEntered() {}

  default void exceptionReturned() {}

  /** The stack pointer rose above the watched address. */
  default void stackRose(int stackPointer) {}
}
