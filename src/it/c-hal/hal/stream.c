#include "hal/stream.h"

#include "hal/registers.h"

// Chaining a channel to itself turns chaining off.
static void chain(uint32_t channel, uint32_t to) {
  uint32_t rest = CHANNELS[channel].ctrl & ~CTRL_CHAIN_TO_MASK;
  CHANNELS[channel].ctrl = rest | to << CTRL_CHAIN_TO_SHIFT;
}

// A short buffer may be over already. Then its address has moved on.
static bool has_started(uint32_t channel, const struct dma_job *job) {
  return dma_busy(channel) || CHANNELS[channel].read_addr != (uintptr_t)job->from ||
         CHANNELS[channel].write_addr != (uintptr_t)job->to;
}

// The answers to what is left in the transmit FIFO would reach the next transfer.
static void empty_spi(const volatile uint32_t *data) {
  while ((SPI_STATUS(data) & SPI_BUSY) != 0) {
  }
  while ((SPI_STATUS(data) & SPI_RECEIVE_NOT_EMPTY) != 0) {
    (void)*data;
  }
}

bool stream_start(struct stream *stream, uint32_t first, uint32_t second,
                  const struct dma_job *job) {
  *stream = (struct stream){.current = first, .other = second, .job = *job};
  return second < DMA_CHANNELS && second != first && dma_start(first, job);
}

void stream_queue(struct stream *stream, void *words, uint32_t count) {
  struct dma_job *job = &stream->job;
  if (job->from_steps) {
    job->from = words;
  } else {
    job->to = words;
  }
  job->count = count;
  dma_prepare(stream->other, job);
  chain(stream->current, stream->other);
  // If the current buffer ended before the chain was set, nothing has started the next.
  if (!dma_busy(stream->current) && !has_started(stream->other, job)) {
    MULTI_CHAN_TRIGGER = 1u << stream->other;
  }
}

void stream_swap(struct stream *stream) {
  uint32_t finished = stream->current;
  dma_wait(finished);
  stream->current = stream->other;
  stream->other = finished;
}

bool stream_start_duplex(struct stream *stream, uint32_t first, uint32_t second,
                         const struct dma_job *transmit, const struct dma_job *receive) {
  *stream = (struct stream){.current = first, .other = second, .duplex = true, .job = *receive};
  // The receiver goes first, or the peripheral's FIFO could overrun before it starts.
  if (second == first || !dma_start(second, receive)) {
    return false;
  }
  if (!dma_start(first, transmit)) {
    dma_abort(second);
    return false;
  }
  return true;
}

bool stream_busy(const struct stream *stream) {
  return dma_busy(stream->current) || (stream->duplex && dma_busy(stream->other));
}

void stream_wait(const struct stream *stream) {
  while (stream_busy(stream)) {
  }
}

void stream_abort(const struct stream *stream) {
  // With the chain in place, the end of one channel could start the other after its abort.
  chain(stream->current, stream->current);
  // Left enabled, an idle receiver may gather DREQ credits as its FIFO overruns.
  CHANNELS[stream->other].ctrl &= ~CTRL_EN;
  dma_abort(stream->current);
  dma_abort(stream->other);
  if (stream->duplex) {
    empty_spi(stream->job.from);
    // The idle receiver may have counted requests for those answers.
    CREDITS(stream->other) = 0;
  }
}
