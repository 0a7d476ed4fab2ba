package io.github.dmatck.reference;

/** Memory that stays allocated until its holder closes it, and so for ever if it is leaked. */
public final class Buffer implements Storage, AutoCloseable {
  private final Region region;
  private Runnable free;

  private Buffer(Region region, Runnable free) {
    this.region = region;
    this.free = free;
  }

  /** Takes memory that is never freed. */
  public static Buffer ofStatic(Region region) {
    return new Buffer(region, () -> {});
  }

  /** Takes memory that nobody else will free, with the way to give it back to its allocator. */
  public static Buffer owning(Region region, Runnable free) {
    return new Buffer(region, free);
  }

  @Override
  public int address() {
    return region.address();
  }

  @Override
  public int bytes() {
    return region.bytes();
  }

  /** Frees owned memory, the first time that it is called. */
  @Override
  public void close() {
    free.run();
    free = () -> {};
  }
}
