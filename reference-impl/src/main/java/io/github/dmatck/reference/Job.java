package io.github.dmatck.reference;

import java.util.List;

/**
 * What to move. Making one touches no hardware, and refuses with an {@link
 * IllegalArgumentException} what the chip cannot do. Only whole words move.
 *
 * @param <M> the kind of memory, which decides how a {@link Channel} may run it
 */
public final class Job<M extends Storage> {
  private static final int UNPACED = 63;

  /** Where the DMA starts on one side, and whether it steps on after each word. */
  record Side(int address, boolean increments) {}

  final WordSize size;
  final Side source;
  final Side destination;
  final int dreq;
  final int words;
  final List<M> memory;

  /** How many low bits of the destination's address wrap round; 0 for no ring. */
  final int ringBits;

  private Job(WordSize size, Side source, Side destination, int dreq, List<M> memory) {
    this(
        size,
        source,
        destination,
        dreq,
        memory,
        memory.stream().mapToInt(Storage::bytes).min().orElseThrow() / size.bytes(),
        0);
  }

  private Job(
      WordSize size,
      Side source,
      Side destination,
      int dreq,
      List<M> memory,
      int words,
      int ringBits) {
    this.ringBits = ringBits;
    this.size = size;
    this.source = aligned(source, size);
    this.destination = aligned(destination, size);
    this.dreq = dreq;
    this.words = words;
    this.memory = memory;
  }

  /** Copies as many words as the shorter of the two holds. */
  public static <M extends Storage> Job<M> copy(WordSize size, M source, M destination) {
    return new Job<>(
        size, side(source), written(destination), UNPACED, List.of(source, destination));
  }

  /** Sends all of {@code source}, at the peripheral's pace. */
  public static <M extends Storage> Job<M> send(WordSize size, M source, Fifo fifo) {
    return new Job<>(size, side(source), side(fifo), fifo.dreq(), List.of(source));
  }

  /** Fills all of {@code destination}, at the peripheral's pace. */
  public static <M extends Storage> Job<M> receive(WordSize size, Fifo fifo, M destination) {
    return new Job<>(size, side(fifo), written(destination), fifo.dreq(), List.of(destination));
  }

  /** Sends the byte at {@code cell} so many times. */
  static Job<Buffer> repeat(int cell, int times, Fifo fifo) {
    return new Job<>(
        WordSize.BYTE, new Side(cell, false), side(fifo), fifo.dreq(), List.of(), times, 0);
  }

  /** Receives so many bytes into the one at {@code cell}. */
  static Job<Buffer> discard(Fifo fifo, int times, int cell) {
    return new Job<>(
        WordSize.BYTE, side(fifo), new Side(cell, false), fifo.dreq(), List.of(), times, 0);
  }

  /** Fills a ring with 2^32 - 1 words. The chip wraps only the low bits of an address (H31). */
  static Job<Buffer> circle(WordSize size, Fifo fifo, Buffer ring) {
    if (Integer.bitCount(ring.bytes()) != 1 || ring.address() % ring.bytes() != 0) {
      throw new IllegalArgumentException("a ring's size is a power of two, to which it is aligned");
    }
    return new Job<>(
        size,
        side(fifo),
        written(ring),
        fifo.dreq(),
        List.of(ring),
        -1,
        Integer.numberOfTrailingZeros(ring.bytes()));
  }

  private static Side side(Storage memory) {
    return new Side(memory.address(), true);
  }

  private static Side side(Fifo fifo) {
    return new Side(fifo.address(), false);
  }

  private static Side written(Storage memory) {
    if (memory.isReadOnly()) {
      throw new IllegalArgumentException("the DMA cannot write a read buffer");
    }
    return side(memory);
  }

  private static Side aligned(Side side, WordSize size) {
    return new Side(size.aligned(side.address()), side.increments());
  }
}
