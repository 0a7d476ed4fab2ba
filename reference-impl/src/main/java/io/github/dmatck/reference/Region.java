package io.github.dmatck.reference;

/** Memory that may die as soon as the present call ends, such as part of a stack frame. */
public record Region(int address, int bytes) implements Storage {
  /** Refuses a negative length, which the DMA would take for a huge one. */
  public Region {
    if (bytes < 0) {
      throw new IllegalArgumentException("a region cannot have " + bytes + " bytes");
    }
  }
}
