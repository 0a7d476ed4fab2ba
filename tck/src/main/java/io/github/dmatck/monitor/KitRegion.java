package io.github.dmatck.monitor;

import io.github.dmatck.finding.Words;

/**
 * A named piece of SRAM that the kit handed out.
 *
 * @param index how many regions the scenario made before this one
 */
public record KitRegion(int index, String name, int address, int bytes, int wordSize) {
  public int words() {
    return bytes / wordSize;
  }

  /** Returns the address just past it. */
  public int end() {
    return address + bytes;
  }

  /** Names the word at {@code at}, which may lie outside: {@code dst[3]}. */
  public String element(int at) {
    return name + "[" + Math.floorDiv(at - address, wordSize) + "]";
  }

  @Override
  public String toString() {
    return "buffer of " + Words.amount(words(), wordSize) + " at " + Words.address(address);
  }
}
