package io.github.dmatck.spi;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * The kinds of buffer that a HAL has. Immutable.
 *
 * <p>Unless told otherwise, it has read and write buffers of 8, 16 and 32-bit words, and refuses
 * memory that is not aligned to the word.
 */
public final class BufferDeclaration {
  /** What the DMA may do with a buffer. */
  public enum Access {
    READ,
    WRITE
  }

  private static final Set<Integer> WORD_SIZES = Set.of(1, 2, 4);

  private final Set<Ownership> ownerships;
  private final Set<Access> accesses;
  private final Set<Integer> wordSizes;
  private final boolean typedWords;

  private BufferDeclaration(
      Set<Ownership> ownerships, Set<Access> accesses, Set<Integer> wordSizes, boolean typedWords) {
    this.ownerships = Collections.unmodifiableSet(ownerships);
    this.accesses = Collections.unmodifiableSet(accesses);
    this.wordSizes = Collections.unmodifiableSet(new TreeSet<>(wordSizes));
    this.typedWords = typedWords;
  }

  /** Declares the memory that buffers are made from: owned, static or both. */
  public static BufferDeclaration holding(Ownership first, Ownership... others) {
    Set<Ownership> ways = EnumSet.of(first, others);
    if (!EnumSet.of(Ownership.OWNED, Ownership.STATIC).containsAll(ways)) {
      throw new IllegalArgumentException("a buffer's memory is OWNED or STATIC, not " + ways);
    }
    return new BufferDeclaration(ways, EnumSet.allOf(Access.class), WORD_SIZES, false);
  }

  /** Declares that the HAL has only read buffers, or only write buffers. */
  public BufferDeclaration only(Access access) {
    return new BufferDeclaration(ownerships, EnumSet.of(access), wordSizes, typedWords);
  }

  /** Declares the sizes of the HAL's words in bytes, from among 1, 2 and 4. */
  public BufferDeclaration withWordSizes(int first, int... others) {
    Set<Integer> sizes = new TreeSet<>(Set.of(first));
    for (int size : others) {
      sizes.add(size);
    }
    if (!WORD_SIZES.containsAll(sizes)) {
      throw new IllegalArgumentException("a word has 1, 2 or 4 bytes, not " + sizes);
    }
    return new BufferDeclaration(ownerships, accesses, sizes, typedWords);
  }

  /** Declares that the HAL's types cannot express misaligned memory, so the kit offers none. */
  public BufferDeclaration withTypedWords() {
    return new BufferDeclaration(ownerships, accesses, wordSizes, true);
  }

  /** Returns the terms on which buffers hold their memory. */
  public Set<Ownership> ownerships() {
    return ownerships;
  }

  /** Returns the kinds of buffer. */
  public Set<Access> accesses() {
    return accesses;
  }

  /** Returns the sizes of the words in bytes, smallest first. */
  public Set<Integer> wordSizes() {
    return wordSizes;
  }

  /** Tells whether misaligned memory is refused at compile time. */
  public boolean typedWords() {
    return typedWords;
  }
}
