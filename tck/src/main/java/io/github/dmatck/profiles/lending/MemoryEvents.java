package io.github.dmatck.profiles.lending;

import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.Judge;
import org.jspecify.annotations.Nullable;

/** What is published about the memory that the kit hands out. */
public interface MemoryEvents {
  /** The subject gave memory back to the allocator, and had already if there is a moment before. */
  record Freed(AuditedMemory memory, Moment now, @Nullable Moment before) {}

  /** The CPU stored to the kit's memory where no buffer is. */
  record StrayStore(int address, @Nullable Call call) {
    public void stop(Judge judge) {
      judge.stop(
          "the CPU stored to "
              + judge.monitor().shadow().describe(address)
              + ", outside every buffer",
          judge.now("not the subject's memory"));
    }
  }
}
