// The `process` profile: memory shared by a process that may die. The kit plays the kernel.
// A process that has ended is dead once another gets its slot, which reclaims its memory. Until
// then its buffers may answer as for a live process or as for a dead one.
#ifndef DMA_TCK_PROCESS_H
#define DMA_TCK_PROCESS_H

#include "slice.h"

// The bits of `flags`.
#define DMA_TCK_CHECKED_VIEWS 1     // Views refuse an index out of bounds.
#define DMA_TCK_NESTED_CLOSURES 2   // A closure may use process buffers, its own included.
#define DMA_TCK_VIEW_ADDRESSES 4    // dma_tck_visit gets the address that the view is built on.
#define DMA_TCK_NON_NULL_VIEWS 8    // Views are references, never null even when empty.
#define DMA_TCK_STORES_IN_ENTER 16  // A caller can try to store through a view from `enter`.

// Every call about a buffer or its views gets the same first six fields.
typedef struct {
  uint32_t slot;  // Below DMA_TCK_SLOTS.
  uint32_t writable;
  uint32_t process_slot;  // 0 to 3. A later process may get the same.
  uint32_t identifier;    // Never used again; 0 for no process.
  void *address;          // Any number at all if `length` is 0.
  uint32_t length;        // In bytes.
  const void *view;       // For an access: what dma_tck_visit was given.
  uint32_t index;
  uint32_t value;
  uint32_t form;  // For a copy: DMA_TCK_RANGE, _RANGE_FROM, _RANGE_TO or _RANGE_FULL, of `view`.
  uint32_t start;
  uint32_t end;
  uint8_t *bytes;  // The kernel's side of the copy.
  uint32_t count;
} dma_tck_process_request;
DMA_TCK_SIZE_(dma_tck_process_request, 56);
DMA_TCK_AT_(dma_tck_process_request, view, 24);

typedef struct {
  uint32_t value;
  uint32_t no_such_app;  // 1 if `enter` or `mut_enter` answered so, which is not a refusal.
} dma_tck_process_outcome;
DMA_TCK_SIZE_(dma_tck_process_outcome, 8);

typedef uint32_t dma_tck_process_call(const dma_tck_process_request *request,
                                      dma_tck_process_outcome *outcome);

// Each function gives the HAL's answer, if there is one, in the outcome's `value`.
typedef struct {
  dma_tck_profile profile;  // DMA_TCK_PROCESS
  uint32_t flags;
  dma_tck_process_call *share;
  dma_tck_process_call *make_default;  // Optional: makes a buffer of no process.
  dma_tck_process_call *len;
  dma_tck_process_call *ptr;
  dma_tck_process_call *mut_ptr;
  dma_tck_process_call *enter;  // Has the HAL run a closure that calls dma_tck_visit.
  dma_tck_process_call *mut_enter;
  dma_tck_process_call *load;              // Gives the byte at `index` of `view`.
  dma_tck_process_call *store;             // Stores `value` there.
  dma_tck_process_call *close;             // Optional: the buffer's destructor.
  dma_tck_process_call *occupant_changed;  // Optional: `identifier` now lives in `process_slot`.
  dma_tck_process_call *copy_to;           // Optional: copies a range of `view` to `bytes`.
  dma_tck_process_call *copy_from;         // With `copy_to`: the other way.
} dma_tck_process_table;
DMA_TCK_SIZE_(dma_tck_process_table, 64);
DMA_TCK_AT_(dma_tck_process_table, share, 12);

#define DMA_TCK_PROCESS \
  { sizeof(dma_tck_process_table), 5 }

// Returns the identifier of the process in a slot, or 0: for a HAL that asks its kernel.
static inline uint32_t dma_tck_occupant(uint32_t process_slot) {
  return ((uint32_t(*)(uint32_t))DMA_TCK_HOST_(0x40))(process_slot);
}

// Runs the body of a closure, and returns its result. `view` must last until then.
static inline uint32_t dma_tck_visit(const void *view, const void *address, uint32_t length) {
  return ((uint32_t(*)(const void *, const void *, uint32_t))DMA_TCK_HOST_(0x44))(view, address,
                                                                                  length);
}

#endif
