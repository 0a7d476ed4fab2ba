// Lending a slice to the DMA. A lease is a plain struct, which may be copied to move it.
#ifndef HAL_LEASE_H
#define HAL_LEASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "hal/slice.h"

// What the platform does to memory that changes hands. It is given whole cache lines.
struct fence {
  void (*release)(const void *start, size_t bytes);
  void (*acquire)(const void *start, size_t bytes);
};

struct lease {
  struct slice slice;
  bool dma_writes;
  const struct fence *fence;
};

// The caller must leave the slice's window alone until it has taken the lease.
struct lease lease_lend(struct slice slice, bool dma_writes, const struct fence *fence);

// The caller must have seen the transfer end.
struct slice lease_take(const struct lease *lease);

// Waits for the channel first.
struct slice lease_take_after(const struct lease *lease, uint32_t channel);

#endif
