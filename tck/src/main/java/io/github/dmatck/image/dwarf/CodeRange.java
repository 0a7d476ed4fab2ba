package io.github.dmatck.image.dwarf;

/** Addresses from a start up to, but without, an end. */
record CodeRange(int start, int end) {
  /** Some assemblers leave the Thumb bit in a function's address. */
  static CodeRange ofCode(long start, long end) {
    return new CodeRange((int) start & ~1, (int) end & ~1);
  }

  boolean holds(int address) {
    return address >= start && address < end;
  }
}
