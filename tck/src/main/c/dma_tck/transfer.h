// The `transfer` profile: a driver for one channel.
#ifndef DMA_TCK_TRANSFER_H
#define DMA_TCK_TRANSFER_H

#include "adapter.h"

// What orders the HAL's memory accesses against the DMA's: DMB or DSB, or a compiler barrier.
#define DMA_TCK_INSTRUCTION_FENCES 0
#define DMA_TCK_COMPILER_FENCES 1

// What the HAL does with a source and a destination of different lengths.
#define DMA_TCK_SHORTER_COUNTS 0
#define DMA_TCK_UNEQUAL_REFUSED 1
#define DMA_TCK_ONE_COUNT 2

// How the HAL tells its caller that a transfer is over. With FUTURE, `is_done` is one poll.
#define DMA_TCK_POLLED 0
#define DMA_TCK_CALLBACK 1
#define DMA_TCK_FUTURE 2

// A flag: after a bus error `wait` refuses, or the HAL panics.
#define DMA_TCK_ERROR_REPORTS 4

// A flag: `start` and `run_scoped` call dma_tck_store_edges.
#define DMA_TCK_STORES_EDGES 2

// A flag: `start` picks a channel by itself, and the request's `channel` only tells transfers
// apart.
#define DMA_TCK_OWN_CHANNELS 8

// A flag: the HAL cannot wait, so the kit sleeps until the callback, or polls `is_done`. `wait`
// then only collects the result. A table with no `wait` needs no flag.
#define DMA_TCK_NO_WAIT 16

// A flag: `abort` only asks for the stop, and the transfer then ends as any other.
#define DMA_TCK_LATE_STOP 32

// The bits of `routes`.
#define DMA_TCK_MEMORY_TO_MEMORY 1
#define DMA_TCK_MEMORY_TO_PERIPHERAL 2
#define DMA_TCK_PERIPHERAL_TO_MEMORY 4

// The bits of `caller_duties`: what a raw API's documentation demands of its caller.
#define DMA_TCK_IDLE_CHANNEL 1
#define DMA_TCK_ALIGNMENT 2
#define DMA_TCK_COUNT_ABOVE_ZERO 4

// What `progress` returns where the HAL cannot be asked.
#define DMA_TCK_UNKNOWN 0xFFFFFFFFu

// The `dreq` of a side that is memory, and not a peripheral's FIFO.
#define DMA_TCK_NO_DREQ 0xFFFFFFFFu

// The source or the destination of a transfer.
typedef struct {
  void *address;
  uint32_t length;  // In words; 0 for a peripheral.
  uint32_t dreq;
  uint32_t buffer;  // The id of owned memory, for dma_tck_free.
} dma_tck_side;

// Every call about a transfer gets the same request, which lasts for that call only.
typedef struct {
  uint32_t slot;  // Below DMA_TCK_SLOTS.
  uint32_t channel;
  uint32_t word_size;  // In bytes.
  uint32_t ownership;
  dma_tck_side source;
  dma_tck_side destination;
  uint32_t source_edges[2];
} dma_tck_transfer_request;
DMA_TCK_SIZE_(dma_tck_transfer_request, 56);
DMA_TCK_AT_(dma_tck_transfer_request, destination, 32);

// The bits of `filled`. `wait` and `abort` must give OWNED buffers back; for others, a HAL that
// gives nothing back leaves the first two clear.
#define DMA_TCK_HAS_SOURCE 1
#define DMA_TCK_HAS_DESTINATION 2
#define DMA_TCK_HAS_EDGES 4

typedef struct {
  uint32_t filled;
  dma_tck_span source;
  dma_tck_span destination;
  uint32_t destination_edges[2];
} dma_tck_transfer_outcome;
DMA_TCK_SIZE_(dma_tck_transfer_outcome, 28);
DMA_TCK_AT_(dma_tck_transfer_outcome, destination_edges, 20);

typedef uint32_t dma_tck_transfer_call(const dma_tck_transfer_request *request,
                                       dma_tck_transfer_outcome *outcome);

// Leave out the functions that the HAL lacks.
typedef struct {
  dma_tck_profile profile;  // DMA_TCK_TRANSFER
  uint32_t ownerships;
  uint32_t fences;
  uint32_t unequal_lengths;
  uint32_t flags;
  dma_tck_transfer_call *start;       // For all ownerships but SCOPED.
  dma_tck_transfer_call *run_scoped;  // For SCOPED.
  dma_tck_transfer_call *is_done;     // Returns 1 for done, 0 for not yet.
  dma_tck_transfer_call *wait;
  dma_tck_transfer_call *abort;
  dma_tck_transfer_call *close;  // The handle's destructor.
  uint32_t completion;
  void (*dma_irq_0)(void);  // The HAL or `init` enables the interrupt in the NVIC.
  void (*dma_irq_1)(void);
  dma_tck_transfer_call *on_forget;  // Hears of a forgotten handle, and must not touch the DMA.
  uint32_t routes;                   // This and the next four are 0 for no limit.
  uint32_t word_sizes;               // A sum of 1, 2 and 4.
  uint32_t channels;                 // A bit for each.
  uint32_t least_words;
  uint32_t most_words;
  uint32_t caller_duties;
  uint32_t (*claim)(uint32_t wanted);  // Returns the channel, which need not be the wanted one.
  void (*release)(uint32_t channel);
  dma_tck_transfer_call *progress;  // Returns how many words have landed, also after `abort`.
} dma_tck_transfer_table;
DMA_TCK_SIZE_(dma_tck_transfer_table, 100);
DMA_TCK_AT_(dma_tck_transfer_table, start, 24);

#define DMA_TCK_TRANSFER \
  { sizeof(dma_tck_transfer_table), 1 }

// Tells a buffer from a FIFO, whose address must not be incremented.
DMA_TCK_INLINE_ bool dma_tck_is_memory(const dma_tck_side *side) {
  return side->dreq == DMA_TCK_NO_DREQ;
}

// Returns the number of words to move, for an API that takes ONE_COUNT.
DMA_TCK_INLINE_ uint32_t dma_tck_count(const dma_tck_transfer_request *request) {
  return dma_tck_is_memory(&request->source) ? request->source.length : request->destination.length;
}

// Runs the caller's code within `run_scoped`, and tells whether it succeeded.
DMA_TCK_INLINE_ bool dma_tck_meanwhile(void) {
  return ((uint32_t(*)(void))DMA_TCK_HOST_(0x14))() == 0;
}

// With CALLBACK, call this each time that the HAL reports a completion.
DMA_TCK_INLINE_ void dma_tck_signal(uint32_t channel) {
  ((void (*)(uint32_t))DMA_TCK_HOST_(0x18))(channel);
}

// Takes the place of dma_tck_signal for a callback that tells of a bus error or a stop.
DMA_TCK_INLINE_ void dma_tck_signal_failure(uint32_t channel) {
  ((void (*)(uint32_t))DMA_TCK_HOST_(0x20))(channel);
}

// With FUTURE, asks the kit to poll the transfer in this slot again.
DMA_TCK_INLINE_ void dma_tck_wake(uint32_t slot) {
  ((void (*)(uint32_t))DMA_TCK_HOST_(0x1C))(slot);
}

#include "edges.h"

#endif
