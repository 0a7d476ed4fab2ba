package io.github.dmatck.monitor;

import io.github.dmatck.finding.Words;

/** A named piece of SRAM that the kit handed out. */
public final class KitRegion {
  private final int index;
  private final String name;
  private final int address;
  private final int bytes;
  private final int wordSize;

  KitRegion(int index, String name, int address, int bytes, int wordSize) {
    this.index = index;
    this.name = name;
    this.address = address;
    this.bytes = bytes;
    this.wordSize = wordSize;
  }

  /** Returns how many regions the scenario made before this one. */
  public int index() {
    return index;
  }

  public String name() {
    return name;
  }

  public int address() {
    return address;
  }

  public int bytes() {
    return bytes;
  }

  public int wordSize() {
    return wordSize;
  }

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
