// The `slice` profile: part of a buffer, and the whole of it back.
#ifndef DMA_TCK_SLICE_H
#define DMA_TCK_SLICE_H

#include "buffer.h"

// What a bad range does. Under the last policy it must end in dma_tck_panic.
#define DMA_TCK_COERCE 1
#define DMA_TCK_CHECKED 2
#define DMA_TCK_PANIC 4

// The bits of `forms`: the ways to write a range.
#define DMA_TCK_RANGE 1                // a..b
#define DMA_TCK_RANGE_FROM 2           // a..
#define DMA_TCK_RANGE_TO 4             // ..b
#define DMA_TCK_RANGE_FULL 8           // ..
#define DMA_TCK_RANGE_INCLUSIVE 16     // a..=b
#define DMA_TCK_RANGE_TO_INCLUSIVE 32  // ..=b

// The values of `nesting`.
#define DMA_TCK_WRAPS_PARENT 0
#define DMA_TCK_NARROWS_IN_PLACE 1

// What `cut` returns for "none": the buffer is lost, or the handle holds what it did before.
#define DMA_TCK_NONE_LOST 1
#define DMA_TCK_NONE_KEPT 2

// The fields up to `close` are as in the buffer table. Memory is always aligned.
typedef struct {
  dma_tck_profile profile;  // DMA_TCK_SLICE
  uint32_t ownerships;
  uint32_t accesses;
  uint32_t word_sizes;
  uint32_t flags;
  dma_tck_buffer_call *wrap;
  dma_tck_buffer_call *span;
  dma_tck_buffer_call *moved;
  dma_tck_buffer_call *close;
  uint32_t policies;
  uint32_t forms;
  uint32_t nesting;
  uint32_t depth;               // The most cuts in a row, or 0 for no limit.
  dma_tck_buffer_call *cut;     // Replaces what the handle holds by a slice of it.
  dma_tck_buffer_call *unwrap;  // Undoes the last cut, or all of them if it narrows in place.
} dma_tck_slice_table;
DMA_TCK_SIZE_(dma_tck_slice_table, 64);
DMA_TCK_AT_(dma_tck_slice_table, policies, 40);

#define DMA_TCK_SLICE \
  { sizeof(dma_tck_slice_table), 3 }

#endif
