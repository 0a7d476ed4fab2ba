package io.github.dmatck.reference;

import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.Unsafe;

/** Memory that a process lets the kernel read. */
public final class ReadOnlyProcessBuffer extends ReadableProcessBuffer {
  /** Makes the default instance, which belongs to no process. */
  public ReadOnlyProcessBuffer() {}

  /** Takes a share, whose address may be anything if it is empty. */
  @Unsafe("the owner may read the whole region for as long as it lives")
  public ReadOnlyProcessBuffer(CpuPort cpu, ProcessId owner, Region region) {
    super(cpu, owner, region);
  }
}
