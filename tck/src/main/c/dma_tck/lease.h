// The `lease` profile: lend with a fence, take back with a fence.
#ifndef DMA_TCK_LEASE_H
#define DMA_TCK_LEASE_H

#include "adapter.h"

// The bits of a request's `kind`. Every subject lends whole buffers that the DMA may write.
#define DMA_TCK_READ_ONLY 1
#define DMA_TCK_WINDOW 2

// A further bit of the table's `kinds`: `lend` refuses or clamps a window that is reversed or out
// of bounds. Without it the kit asks for none.
#define DMA_TCK_CHECKED_WINDOWS 4

// Every call about a lease gets the same request, which lasts for that call only.
typedef struct {
  uint32_t slot;       // Below DMA_TCK_SLOTS.
  uint32_t channel;    // The only one on which the kit moves the region.
  uint32_t word_size;  // In bytes.
  uint32_t ownership;
  uint32_t kind;
  void *address;    // Of the whole buffer.
  uint32_t length;  // Of the whole buffer, in words.
  uint32_t buffer;  // The id of owned memory, for dma_tck_free.
  uint32_t start;   // The region is the words from `start` up to, but without, `end`.
  uint32_t end;
} dma_tck_lease_request;
DMA_TCK_SIZE_(dma_tck_lease_request, 40);
DMA_TCK_AT_(dma_tck_lease_request, address, 20);

typedef struct {
  dma_tck_span region;
  dma_tck_span whole;  // What a window unwraps to.
} dma_tck_lease_outcome;
DMA_TCK_SIZE_(dma_tck_lease_outcome, 16);

typedef uint32_t dma_tck_lease_call(const dma_tck_lease_request *request,
                                    dma_tck_lease_outcome *outcome);

typedef struct {
  dma_tck_profile profile;  // DMA_TCK_LEASE
  uint32_t ownerships;      // Any but BORROWED.
  uint32_t kinds;
  dma_tck_lease_call *lend;
  dma_tck_lease_call *span;          // Fills in `region`.
  dma_tck_lease_call *take;          // After the DMA has ended. Fills in `region` and `whole`.
  dma_tck_lease_call *guarded_take;  // Optional: a take at any time, which waits or refuses.
  dma_tck_lease_call *print;         // Optional: formats the lease, and may discard the text.
  dma_tck_lease_call *move;          // Optional: moves the lease to another place in memory.
  dma_tck_lease_call *close;         // Optional: the lease's destructor.
} dma_tck_lease_table;
DMA_TCK_SIZE_(dma_tck_lease_table, 44);
DMA_TCK_AT_(dma_tck_lease_table, lend, 16);

#define DMA_TCK_LEASE \
  { sizeof(dma_tck_lease_table), 4 }

// Give these two to the HAL as its fence. A barrier instruction has no range, and does not count.
static inline void dma_tck_release(const void *start, size_t bytes) {
  ((void (*)(const void *, size_t))DMA_TCK_HOST_(0x30))(start, bytes);
}

static inline void dma_tck_acquire(const void *start, size_t bytes) {
  ((void (*)(const void *, size_t))DMA_TCK_HOST_(0x34))(start, bytes);
}

#endif
