#include "hal/lease.h"

#include "hal/dma.h"

#define CACHE_LINE 32u

static void over_lines(void (*fence)(const void *, size_t), const struct slice *slice) {
  struct buffer window = slice->window;
  if (window.words == 0) {
    return;
  }
  uintptr_t first = (uintptr_t)window.data & ~(CACHE_LINE - 1);
  uintptr_t last = ((uintptr_t)window.data + buffer_bytes(&window) - 1) | (CACHE_LINE - 1);
  fence((const void *)first, last - first + 1);
}

struct lease lease_lend(struct slice slice, bool dma_writes, const struct fence *fence) {
  over_lines(fence->release, &slice);
  return (struct lease){.slice = slice, .dma_writes = dma_writes, .fence = fence};
}

struct slice lease_take(const struct lease *lease) {
  if (lease->dma_writes) {
    over_lines(lease->fence->acquire, &lease->slice);
  }
  return lease->slice;
}

struct slice lease_take_after(const struct lease *lease, uint32_t channel) {
  dma_wait(channel);
  return lease_take(lease);
}
