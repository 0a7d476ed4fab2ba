// The `buffer` profile: a pointer and a length for the DMA.
#ifndef DMA_TCK_BUFFER_H
#define DMA_TCK_BUFFER_H

#include "adapter.h"

// The bits of `accesses`: the kinds of buffer that the HAL has.
#define DMA_TCK_DMA_READS 1
#define DMA_TCK_DMA_WRITES 2

// The room that the kit keeps for a handle, aligned to 8.
#define DMA_TCK_HANDLE_BYTES 128

// Element types with invalid bit patterns. A write buffer that accepts any of them fails BUF-4.
#define DMA_TCK_BOOLEANS 1
#define DMA_TCK_CHARACTERS 2
#define DMA_TCK_ENUMERATIONS 4
#define DMA_TCK_NON_ZEROES 8
#define DMA_TCK_REFERENCES 16

// Every call about a buffer or its slices describes the same memory.
typedef struct {
  void *handle;        // Zeroed before `wrap`. The kit may copy it elsewhere between calls.
  void *address;       // Of the whole memory.
  uint32_t length;     // Of the whole memory, in words.
  uint32_t word_size;  // In bytes.
  uint32_t ownership;
  uint32_t access;
  uint32_t buffer;  // The id of owned memory, for dma_tck_free.
  uint32_t index;   // For `load`.
  uint32_t policy;  // This and the rest are for a slice's `cut`.
  uint32_t form;
  uint32_t start;  // In words from the start of the present window; 0 in a form without it.
  uint32_t end;    // As written; 0 in a form without it.
} dma_tck_buffer_request;
DMA_TCK_SIZE_(dma_tck_buffer_request, 48);
DMA_TCK_AT_(dma_tck_buffer_request, policy, 32);

typedef struct {
  dma_tck_span span;
  uint32_t value;
} dma_tck_buffer_outcome;
DMA_TCK_SIZE_(dma_tck_buffer_outcome, 12);

typedef uint32_t dma_tck_buffer_call(const dma_tck_buffer_request *request,
                                     dma_tck_buffer_outcome *outcome);

typedef struct {
  dma_tck_profile profile;  // DMA_TCK_BUFFER
  uint32_t ownerships;      // OWNED, STATIC or both.
  uint32_t accesses;
  uint32_t word_sizes;         // Any of 1 | 2 | 4.
  uint32_t flags;              // Without DMA_TCK_TYPED_WORDS, misaligned memory must be refused.
  dma_tck_buffer_call *wrap;   // Optional: makes the handle.
  dma_tck_buffer_call *span;   // Fills in `span`.
  dma_tck_buffer_call *moved;  // Optional: mends a handle that points into itself.
  dma_tck_buffer_call *close;  // Optional: the handle's destructor.
  uint32_t invalid_elements;
  dma_tck_buffer_call *load;  // Optional: gives word `index` in `value`, as the HAL reads it.
} dma_tck_buffer_table;
DMA_TCK_SIZE_(dma_tck_buffer_table, 48);
DMA_TCK_AT_(dma_tck_buffer_table, wrap, 24);

#define DMA_TCK_BUFFER \
  { sizeof(dma_tck_buffer_table), 2 }

#endif
