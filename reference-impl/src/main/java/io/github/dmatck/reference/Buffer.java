package io.github.dmatck.reference;

/** Memory that stays allocated until its holder closes it, and so for ever if it is leaked. */
public sealed interface Buffer extends Storage, AutoCloseable permits Allocation, WordBuffer {
  /** Takes memory that is never freed. */
  static Buffer ofStatic(Region region) {
    return new Allocation(region, () -> {});
  }

  /** Takes memory that nobody else will free, with the way to give it back to its allocator. */
  static Buffer owning(Region region, Runnable free) {
    return new Allocation(region, free);
  }

  /** Frees owned memory, at most once. */
  @Override
  void close();
}
