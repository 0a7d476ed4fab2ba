package io.github.dmatck.properties;

import io.github.dmatck.monitor.Region;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;

/** A region as a subject is handed it. What freeing it means is for each profile to judge. */
public abstract class Allocation implements Memory {
  public final Region region;
  private final Ownership ownership;

  protected Allocation(Region region, Ownership ownership) {
    this.region = region;
    this.ownership = ownership;
  }

  @Override
  public final int address() {
    return region.address();
  }

  @Override
  public final int length() {
    return region.words();
  }

  @Override
  public final int wordSize() {
    return region.wordSize();
  }

  @Override
  public final Ownership ownership() {
    return ownership;
  }
}
