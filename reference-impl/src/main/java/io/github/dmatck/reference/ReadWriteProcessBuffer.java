package io.github.dmatck.reference;

import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.Unsafe;
import java.util.Optional;
import java.util.function.Function;

/** Memory that a process lets the kernel read and write. */
public final class ReadWriteProcessBuffer extends ReadableProcessBuffer {
  /** Makes the default instance, which belongs to no process. */
  public ReadWriteProcessBuffer() {}

  /** Takes a share, whose address may be anything if it is empty. */
  @Unsafe("the owner may read and write the whole region for as long as it lives")
  public ReadWriteProcessBuffer(CpuPort cpu, ProcessId owner, Region region) {
    super(cpu, owner, region);
  }

  /** As {@link #address}, for stores too. Do not use it during {@link #enterMutably}. */
  public int writableAddress() {
    return address();
  }

  /** As {@link #enter}, with a view that takes stores. */
  public <R> Optional<R> enterMutably(Function<? super WritableProcessView, R> closure) {
    return visit(WritableProcessView::new, closure);
  }
}
