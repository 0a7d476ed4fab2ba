// Two channels on one job. The caller keeps the memory valid until the end.
#ifndef HAL_STREAM_H
#define HAL_STREAM_H

#include "hal/dma.h"

struct stream {
  uint32_t current;  // In duplex, the channel that transmits.
  uint32_t other;
  bool duplex;
  struct dma_job job;  // The latest buffer's; in duplex, the receiver's.
};

// Starts double buffering between memory and a FIFO. Returns as dma_start does.
bool stream_start(struct stream *stream, uint32_t first, uint32_t second,
                  const struct dma_job *job);

// Queues a buffer behind the current one. At most one may be queued.
void stream_queue(struct stream *stream, void *words, uint32_t count);

// Waits for the current buffer, and makes the queued one current.
void stream_swap(struct stream *stream);

// Starts to transmit to an SPI on `first`, and to receive on `second`. Returns as dma_start does.
bool stream_start_duplex(struct stream *stream, uint32_t first, uint32_t second,
                         const struct dma_job *transmit, const struct dma_job *receive);

// Tells whether the current buffer, or either half of a duplex transfer, is still running.
bool stream_busy(const struct stream *stream);
void stream_wait(const struct stream *stream);
void stream_abort(const struct stream *stream);

#endif
