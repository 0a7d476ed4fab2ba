package io.github.dmatck.profiles.lease;

import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.lending.MemoryEvents;
import io.github.dmatck.spi.LeaseHandle;
import io.github.dmatck.spi.Span;
import org.jspecify.annotations.Nullable;

/** What the player of the lease profile publishes. */
interface LeaseEvents extends MemoryEvents {
  /** A call of lend has returned. */
  record Lent(LeaseState lease) {}

  /** A call of lend has refused a bad window, and may have lost the buffer with it. */
  record WindowRefused() {}

  /** A lease has given its pointer and length. */
  record Located(LeaseState lease, Span span) {}

  /** A lease has been asked, moved or printed. */
  record Used(LeaseState lease) {}

  /** The CPU touched a region in a way that can race with the DMA. */
  record Trespass(LeaseState lease, int address, boolean store, @Nullable Call call) {}

  /** A take loaded from bytes that no acquire fence had covered. */
  record UnfencedLoad(LeaseState lease, int address) {}

  /** A take has returned. */
  record TakeReturned(LeaseState lease) {}

  /** The DMA wrote a region that had been taken back. */
  record LateWrite(LeaseState lease, int address) {}

  /** The DMA is idle after a take, which gave this. */
  record TakenBack(LeaseState lease, LeaseHandle.Taken taken) {}

  /** The owner of a buffer that is not lent has loaded a word. */
  record OwnerLoaded(LeaseBuffer buffer, int index, int value) {}

  /** What a call that must be refused is about. */
  record Offence(LeaseState lease, boolean abandoned) {}

  record NotRefused(Call call, Offence offence) {}
}
