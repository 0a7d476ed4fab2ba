package io.github.dmatck.hardware.sim;

/**
 * Sees what happens on the chip, in order. During a call the clock shows the event's own cycle.
 * SRAM addresses are given in the striped view, whichever alias was used.
 */
public interface ChipObserver {
  /** An observer that ignores everything. */
  ChipObserver NONE = new ChipObserver() {};

  /** What a core's write to the DMA is for. */
  enum Command {
    /** It sets one channel up, or starts it. */
    PROGRAM,
    ABORT,
    /** It is to another register that all channels share, and names none. */
    SHARED
  }

  /** Why a channel's BUSY flag fell. */
  enum Ending {
    COMPLETED,
    ABORTED,
    BUS_ERROR,
    RESET
  }

  /** What can be set in a channel. */
  enum Setting {
    SOURCE,
    DESTINATION,
    COUNT,
    CONTROL
  }

  /** How a FIFO failed a channel. */
  enum Loss {
    /** The channel wrote a word for which there was no room. */
    WROTE_FULL,
    /** It read a word that was not there. */
    READ_EMPTY,
    /** A word found the FIFO full, while the channel was paused or heeded another request. */
    OVERFLOWED,
    /** The peripheral was turned off while its FIFO still held words that the channel wrote. */
    FLUSHED
  }

  /** A core loaded from a watched page of SRAM. */
  default void cpuLoad(int core, int address, int size, int value) {}

  /** A core is about to store to a watched page of SRAM. */
  default void cpuStore(int core, int address, int size, int value) {}

  /** A core read a register outside memory. */
  default void registerRead(int core, int address, int value) {}

  /** That register was the DMA's, and has shown the core this of these channels. */
  default void revealed(int core, Clue clue, int channels) {}

  /**
   * Returns the cycle from which each read of a register counts. Before it, the turns of a loop
   * that changes nothing may be left out, all but the first and the last.
   */
  default long needsEveryPollFrom() {
    return 0;
  }

  /** A core is about to write a register; the address keeps its atomic-alias bits. */
  default void registerWrite(int core, int address, int value) {}

  /** That register is the DMA's, and the write will do this to these channels. */
  default void commanding(int core, Command command, int channels) {}

  /** A core ran DMB or DSB. */
  default void fence(int core) {}

  /** A core's stack pointer rose above the watched address, so everything below it is dead. */
  default void stackRose(int core, int stackPointer) {}

  /** A core's stack pointer moved within its stack. Shown only if the stack is followed. */
  default void stackMoved(int core, int from, int to) {}

  /**
   * A core's stack pointer was set by MSR, or the other one came into use. Shown only if followed.
   */
  default void stackSwitched(int core, int from, int to) {}

  /** A core runs a BL or BLX. Shown only if the stack is followed. */
  default void called(int core, int function, int returnAddress) {}

  /** A core runs a wide branch, as a tail call is. Shown only if the stack is followed. */
  default void jumped(int core, int target, int linkRegister) {}

  /**
   * A core branches to an address in a register or on the stack. Shown only if returns are
   * followed.
   */
  default void returned(int core, int target) {}

  /** A core has stacked its state and starts a handler. An IRQ's exception number is 16 more. */
  default void exceptionEntered(int core, int number) {}

  /** The handler of this exception has returned. */
  default void exceptionReturned(int core, int number) {}

  /** A master changed a channel's setting, which was {@code old}. No trigger is yet. */
  default void programmed(Master by, int channel, Setting setting, int old, int value) {}

  /** A channel ignored a trigger, because it is busy. */
  default void ignoredTrigger(Master by, int channel, boolean byChain) {}

  /** A channel accepted a trigger: from a write, or from the end of a channel that chains to it. */
  default void triggered(Master by, int channel, boolean byChain) {}

  /** A channel's read took place. */
  default void dmaRead(int channel, int address, int size, int value) {}

  /** A channel's write is about to land. */
  default void dmaWrite(int channel, int address, int size, int value) {}

  /**
   * Offers a channel's next accesses as one event: in turns, a write and a read of {@code size}
   * bytes, straight through two regions of SRAM, with nothing else in between.
   *
   * @return false to be shown each of them instead
   */
  default boolean takesAtOnce(int channel, int from, int to, int bytes, int size) {
    return false;
  }

  /** A channel's read or write got a bus error. */
  default void dmaFault(int channel, int address, boolean write) {}

  /** A channel's BUSY flag fell. */
  default void ended(int channel, Ending ending) {}

  /** A write that named some channels lowered these flags. An alias can lower others (H12). */
  default void flagsCleared(Master by, int named, int lowered) {}

  /** A channel lost or invented a word at the FIFO that belongs to this request. */
  default void lostWord(int channel, int request, Loss loss) {}

  /** A core told some output pins to be {@code low}, of which some were high. Others rose. */
  default void pinsSet(long low, long fell, long rose) {}

  /** A core other than the first begins to run a program's code. */
  default void launched(int core) {}

  /** The watchdog, whose registers are at this address, resets the chip. */
  default void rebooting(int address) {
    unmodelled(address);
  }

  /** A core's write has made the flash unfit to be read at its addresses (H105). */
  default void xipStopped() {}

  /** An I2C master has called an address at which no device is. */
  default void unanswered(int bus, int address) {}

  /** What happens rests on this unknown, by whichever reading of it the model follows. */
  default void assumed(Assumption assumption) {}

  /** A core is about to use an address at the start of the ROM, where only a null pointer leads. */
  default void nullPointer(int address, boolean store) {}

  /** A core touched a register that the model lacks. It read as 0 or was dropped. */
  default void unmodelled(int address) {}

  /** The access that a channel has just made was to a register that the model lacks. */
  default void dmaUnmodelled(int channel, int address, boolean write) {
    unmodelled(address);
  }
}
