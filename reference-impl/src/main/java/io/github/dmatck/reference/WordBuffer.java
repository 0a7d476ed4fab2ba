package io.github.dmatck.reference;

import io.github.dmatck.hardware.CpuPort;
import java.util.Objects;
import java.util.Optional;

/**
 * A read buffer or a write buffer of aligned words. Every bit pattern is a word.
 *
 * <p>Cutting a {@link Slice} moves the buffer into it. Until the slice is unwrapped, any use of the
 * buffer throws an {@link IllegalStateException}.
 */
public sealed class WordBuffer implements Buffer permits Slice {
  private final Buffer memory;
  private final WordSize size;
  private final boolean readOnly;
  private final int address;
  private final int length;
  private boolean moved;

  private WordBuffer(Buffer memory, WordSize size, boolean readOnly) {
    this.memory = memory;
    this.size = size;
    this.readOnly = readOnly;
    this.address = size.aligned(memory.address());
    this.length = memory.bytes() / size.bytes();
  }

  /** Takes over {@code parent}, to show the words from {@code start} up to {@code end}. */
  WordBuffer(WordBuffer parent, int start, int end) {
    this.memory = parent.memory;
    this.size = parent.size;
    this.readOnly = parent.readOnly;
    this.address = parent.address() + start * size.bytes();
    this.length = end - start;
    parent.moved = true;
  }

  /**
   * Takes over memory for the DMA to read.
   *
   * @throws IllegalArgumentException if it is not aligned to the word
   */
  public static WordBuffer forReading(Buffer memory, WordSize size) {
    return new WordBuffer(memory, size, true);
  }

  /** As {@link #forReading}, but the DMA may also write it, unless {@code memory} is read-only. */
  public static WordBuffer forWriting(Buffer memory, WordSize size) {
    return new WordBuffer(memory, size, memory.isReadOnly());
  }

  @Override
  public int address() {
    return held().address;
  }

  /** Returns the number of words. */
  public int length() {
    return held().length;
  }

  @Override
  public int bytes() {
    return length() * size.bytes();
  }

  @Override
  public boolean isReadOnly() {
    return readOnly;
  }

  /** Loads a word, zero-extended. */
  public int load(CpuPort cpu, int index) {
    int at = addressOf(index);
    return switch (size) {
      case BYTE -> cpu.load8(at);
      case HALFWORD -> cpu.load16(at);
      case WORD -> cpu.load32(at);
    };
  }

  /**
   * Stores the low bits of {@code value} as a word.
   *
   * @throws IllegalStateException if the buffer is read-only
   */
  public void store(CpuPort cpu, int index, int value) {
    if (readOnly) {
      throw new IllegalStateException("the buffer is read-only");
    }
    int at = addressOf(index);
    switch (size) {
      case BYTE -> cpu.store8(at, value);
      case HALFWORD -> cpu.store16(at, value);
      case WORD -> cpu.store32(at, value);
    }
  }

  /**
   * Cuts a range.
   *
   * @throws IndexOutOfBoundsException if it is reversed or reaches past the end
   */
  public Slice slice(Range range) {
    return trySlice(range)
        .orElseThrow(
            () -> new IndexOutOfBoundsException("the range is not within " + length + " words"));
  }

  /** Cuts a range, or leaves this buffer as it is if the range is bad. */
  public Optional<Slice> trySlice(Range range) {
    long end = range.end(length());
    return range.start() <= end && end <= length
        ? Optional.of(sliceClamped(range))
        : Optional.empty();
  }

  /** Cuts as much of a range as there is. A reversed one is empty. */
  public Slice sliceClamped(Range range) {
    int end = (int) Math.min(range.end(length), length);
    return new Slice(this, (int) Math.min(range.start(), end), end);
  }

  /** Frees the whole memory if it is owned, even from a slice. */
  @Override
  public void close() {
    held().memory.close();
  }

  /** Moves the memory from this buffer to one that had it before. */
  final WordBuffer giveBackTo(WordBuffer parent) {
    held().moved = true;
    parent.moved = false;
    return parent;
  }

  private int addressOf(int index) {
    return address + Objects.checkIndex(index, length()) * size.bytes();
  }

  private WordBuffer held() {
    if (moved) {
      throw new IllegalStateException("the buffer was moved: it is sliced, lent or given back");
    }
    return this;
  }
}
