package io.github.dmatck.spi;

/** Memory that the kit hands to a subject. The kit implements it. */
public interface Memory extends Endpoint {
  /** Returns the length in words. */
  int length();

  /** Returns the size of a word in bytes. */
  int wordSize();

  /** Returns the terms on which the subject holds it. */
  Ownership ownership();

  /** Gives {@link Ownership#OWNED} memory back to the allocator, which may reuse it at once. */
  void free();
}
