package io.github.dmatck.reference;

/** A buffer of plain bytes, as they came from an allocator or from the linker. */
final class Allocation implements Buffer {
  private final Region region;
  private Runnable free;

  Allocation(Region region, Runnable free) {
    this.region = region;
    this.free = free;
  }

  @Override
  public int address() {
    return region.address();
  }

  @Override
  public int bytes() {
    return region.bytes();
  }

  @Override
  public void close() {
    free.run();
    free = () -> {};
  }
}
