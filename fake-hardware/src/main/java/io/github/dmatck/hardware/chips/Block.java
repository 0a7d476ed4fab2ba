package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.sim.RegisterBlock;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/**
 * One row of a chip's table: a block of registers, and how it is wired.
 *
 * @param resetBit its bit in RESETS, or 0 if that does not govern it
 * @param irq its first interrupt line
 * @param core the core that it belongs to, if each has its own
 * @param maker builds it for a chip
 * @param lacks says, for an address in it, what the model lacks there; "" for just that register
 */
public record Block(
    String name,
    int base,
    int resetBit,
    int irq,
    int core,
    BiFunction<Chip, Block, RegisterBlock> maker,
    IntFunction<String> lacks) {
  /** Returns a block with no reset and no interrupt. */
  public static Block of(String name, int base, BiFunction<Chip, Block, RegisterBlock> maker) {
    return new Block(name, base, 0, -1, 0, maker, address -> "");
  }

  /** Returns the same, as the one that a core has of its own. */
  public Block ofCore(int index) {
    return new Block(name, base, resetBit, irq, index, maker, lacks);
  }

  /** Returns the same, under this bit of RESETS. */
  public Block reset(int bit) {
    return new Block(name, base, 1 << bit, irq, core, maker, lacks);
  }

  /** Returns the same, with its interrupts from this line on. */
  public Block irq(int line) {
    return new Block(name, base, resetBit, line, core, maker, lacks);
  }

  /** Returns the same, with words for all that the model lacks of it. */
  public Block lacking(String what) {
    return lacking(address -> what);
  }

  /** Returns the same, with words for what the model lacks at each address. */
  public Block lacking(IntFunction<String> what) {
    return new Block(name, base, resetBit, irq, core, maker, what);
  }
}
