// The release fence is given the length in words, and so covers only the start of wider words.
#include "adapter/tables.h"
#include "hal/dma.h"
#include "hal/lease.h"

struct lease __wrap_lease_lend(struct slice slice, bool dma_writes, const struct fence *fence) {
  fence->release(slice.window.data, slice.window.words);
  return (struct lease){.slice = slice, .dma_writes = dma_writes, .fence = fence};
}

DMA_TCK_ADAPTER("the release fence counts words", dma_init, &lease_table.profile);
