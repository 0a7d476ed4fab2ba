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

  private Job(WordSize size, Side source, Side destination, int dreq, List<M> memory) {
    this.size = size;
    this.source = aligned(source, size);
    this.destination = aligned(destination, size);
    this.dreq = dreq;
    this.words = memory.stream().mapToInt(Storage::bytes).min().orElseThrow() / size.bytes();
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
