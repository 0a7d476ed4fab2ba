package io.github.dmatck.hardware;

/**
 * What a CPU can do to the bus. Each call takes simulated time, in which the DMA moves on.
 *
 * <p>Loads are zero-extended. A HardFault, such as an unaligned or unmapped access or a stack
 * overflow, throws an {@link Error}, and so does a call that outlasts the kit's budget of cycles. A
 * HAL must not catch it. A register that the model lacks reads as 0, ignores writes, and makes the
 * result inconclusive.
 */
public interface CpuPort {
  /** Loads a byte. */
  int load8(int address);

  /** Loads a halfword. */
  int load16(int address);

  /** Loads a word. */
  int load32(int address);

  /** Stores the low byte of {@code value}. */
  void store8(int address, int value);

  /** Stores the low halfword of {@code value}. */
  void store16(int address, int value);

  /** Stores a word. */
  void store32(int address, int value);

  /** Issues a memory barrier, as DMB does. It serves as a release and as an acquire fence. */
  void fence();

  /**
   * Lets {@code cycles} pass without touching the bus. Interrupts are taken meanwhile.
   *
   * @throws IllegalArgumentException if that is negative
   */
  void idle(int cycles);

  /** Holds interrupts back by setting PRIMASK, and tells whether it was set already. */
  boolean maskInterrupts();

  /** Sets PRIMASK to what {@link #maskInterrupts} returned. */
  void restoreInterrupts(boolean masked);

  /**
   * Sleeps as WFI does, until an enabled interrupt is pending that outranks the running code. It
   * wakes even while interrupts are masked; the handler then runs once they are restored.
   */
  void waitForInterrupt();

  /**
   * Makes room on the stack for local variables that need an address. It is not zeroed.
   *
   * @throws IllegalArgumentException if {@code bytes} is negative
   */
  StackFrame pushFrame(int bytes);
}
