// The `stream` profile: a driver that puts two channels on one job.
#ifndef DMA_TCK_STREAM_H
#define DMA_TCK_STREAM_H

#include "adapter.h"
#include "transfer.h"

#define DMA_TCK_STREAM_COMPILER_FENCES 1
#define DMA_TCK_STREAM_INSTRUCTION_FENCES 2

// What an endless stream does when its caller is late.
#define DMA_TCK_STREAM_STALLS 1
#define DMA_TCK_STREAM_PLAYS_FILLER 2

typedef struct {
  uint32_t first;   // Takes the first buffer, or transmits.
  uint32_t second;  // Takes the second buffer, or receives.
} dma_tck_channel_pair;

// Every call about a stream gets its request, which lasts for that call only.
typedef struct {
  uint32_t slot;  // Below DMA_TCK_SLOTS.
  dma_tck_channel_pair channels;
  uint32_t word_size;  // In bytes.
  dma_tck_side source;
  dma_tck_side destination;
  dma_tck_side next;      // The buffer for `queue`.
  dma_tck_side transmit;  // For duplex: the SPI's data register, with each direction's DREQ.
  dma_tck_side receive;
} dma_tck_stream_request;
DMA_TCK_SIZE_(dma_tck_stream_request, 96);
DMA_TCK_AT_(dma_tck_stream_request, next, 48);

// OWNED buffers must be given back. For others, a HAL that gives nothing back leaves this as it is.
typedef struct {
  uint32_t count;
  dma_tck_span returned[2];
} dma_tck_stream_outcome;
DMA_TCK_SIZE_(dma_tck_stream_outcome, 20);

typedef uint32_t dma_tck_stream_call(const dma_tck_stream_request *request,
                                     dma_tck_stream_outcome *outcome);

// Leave out what the HAL lacks. It needs at least one start and, but for a ring or samples,
// `wait`.
typedef struct {
  dma_tck_profile profile;  // DMA_TCK_STREAM
  uint32_t ownership;       // One of OWNED, STATIC and BORROWED.
  uint32_t word_sizes;      // For double buffering: a sum of 1, 2 and 4, or 0 for all.
  uint32_t pair_count;      // 0 if any two channels will do.
  const dma_tck_channel_pair *pairs;
  dma_tck_stream_call *start_double_buffer;  // Needs `queue` and `swap`.
  dma_tck_stream_call *start_duplex;
  dma_tck_stream_call *queue;
  dma_tck_stream_call *swap;     // Waits for the current buffer; the queued one becomes current.
  dma_tck_stream_call *is_done;  // Returns 1 for done, 0 for not yet.
  dma_tck_stream_call *wait;
  dma_tck_stream_call *abort;
  dma_tck_stream_call *close;  // The handle's destructor.
  uint32_t fences;             // DMA_TCK_STREAM_..._FENCES, or 0 to leave STREAM-5 out.
  // The kit puts these in a vector table. With neither, it takes those of the transfer table.
  void (*dma_irq_0)(void);
  void (*dma_irq_1)(void);
  uint32_t fifos_left_to_caller;  // 1 if the HAL's caller empties the SPI after an abort.
  uint32_t routes;       // For double buffering. This and the next three are 0 for no limit.
  uint32_t channels;     // A bit for each; any two of them make a pair.
  uint32_t least_words;  // In one buffer.
  uint32_t most_words;
  uint32_t
      endless;      // DMA_TCK_STREAM_STALLS or _PLAYS_FILLER, if a handler or a channel re-arms it.
  uint32_t filler;  // The word that it sends between buffers.
  dma_tck_stream_call *start_ring;  // Fills `destination`. Refuses one that is misaligned.
  dma_tck_stream_call *read_ring;   // Copies `count` words to `next`, or refuses for an overrun.
  dma_tck_stream_call *stop_ring;
  // For a driver with buffers and channels of its own. The request's `transmit` or else its
  // `receive` is the FIFO, and the other is all 0. Between samples it may send `filler`.
  dma_tck_stream_call *start_samples;
  dma_tck_stream_call *copy_samples;   // Writes or reads up to `next`, and gives the `count`.
  dma_tck_stream_call *flush_samples;  // Optional.
  dma_tck_stream_call *has_lost;       // Optional: returns 1 after an underrun or an overflow.
  dma_tck_stream_call *stop_samples;
  uint32_t block_words;  // How many it may hold back until it has them all.
  const char *fifo;      // The only FIFO that it uses, such as "PIO0_TX1"; or NULL.
} dma_tck_stream_table;
DMA_TCK_SIZE_(dma_tck_stream_table, 136);
DMA_TCK_AT_(dma_tck_stream_table, start_double_buffer, 24);

#define DMA_TCK_STREAM \
  { sizeof(dma_tck_stream_table), 6 }

#endif
