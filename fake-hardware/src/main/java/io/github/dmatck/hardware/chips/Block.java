package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.sim.RegisterBlock;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One row of a chip's table: a block of registers, and how it is wired.
 *
 * @param resetBit its bit in RESETS, or 0 if that does not govern it
 * @param irq its first interrupt line
 * @param maker builds it for a chip; null if the model lacks it
 * @param lacks says, for an address in it, what the model lacks there; "" for just that register
 */
public record Block(
    String name,
    int base,
    int resetBit,
    int irq,
    @Nullable BiFunction<Chip, Block, RegisterBlock> maker,
    IntFunction<String> lacks) {
  /** Returns a block with no reset and no interrupt. */
  public static Block of(String name, int base, BiFunction<Chip, Block, RegisterBlock> maker) {
    return new Block(name, base, 0, -1, maker, address -> "");
  }

  /** Returns a block that the model lacks altogether, by the name that a user would know. */
  public static Block absent(String name, int base) {
    return new Block(name, base, 0, -1, null, address -> name);
  }

  /** Returns the same, under this bit of RESETS. */
  public Block reset(int bit) {
    return new Block(name, base, 1 << bit, irq, maker, lacks);
  }

  /** Returns the same, with its interrupts from this line on. */
  public Block irq(int line) {
    return new Block(name, base, resetBit, line, maker, lacks);
  }

  /** Returns the same, with words for all that the model lacks of it. */
  public Block lacking(String what) {
    return lacking(address -> what);
  }

  /** Returns the same, with words for what the model lacks at each address. */
  public Block lacking(IntFunction<String> what) {
    return new Block(name, base, resetBit, irq, maker, what);
  }
}
