#include "hal/stream.h"

#include "adapter/tables.h"

typedef dma_tck_stream_request Request;
typedef dma_tck_stream_outcome Outcome;

static struct stream streams[DMA_TCK_SLOTS];

static struct dma_job job_of(const Request *in, const dma_tck_side *from, const dma_tck_side *to) {
  bool sends = dma_tck_is_memory(from);
  return (struct dma_job){
      .from = from->address,
      .to = to->address,
      .from_steps = sends,
      .to_steps = !sends,
      .word_size = in->word_size,
      .count = sends ? from->length : to->length,
      .dreq = sends ? to->dreq : from->dreq,
  };
}

static uint32_t start_double_buffer(const Request *in, Outcome *out) {
  (void)out;
  struct dma_job job = job_of(in, &in->source, &in->destination);
  return stream_start(&streams[in->slot], in->channels.first, in->channels.second, &job)
             ? DMA_TCK_OK
             : dma_tck_refuse("stream_start failed");
}

static uint32_t start_duplex(const Request *in, Outcome *out) {
  (void)out;
  struct dma_job transmit = job_of(in, &in->source, &in->transmit);
  struct dma_job receive = job_of(in, &in->receive, &in->destination);
  return stream_start_duplex(&streams[in->slot], in->channels.first, in->channels.second, &transmit,
                             &receive)
             ? DMA_TCK_OK
             : dma_tck_refuse("stream_start_duplex failed");
}

static uint32_t queue(const Request *in, Outcome *out) {
  (void)out;
  stream_queue(&streams[in->slot], in->next.address, in->next.length);
  return DMA_TCK_OK;
}

static uint32_t swap(const Request *in, Outcome *out) {
  (void)out;
  stream_swap(&streams[in->slot]);
  return DMA_TCK_OK;
}

static uint32_t is_done(const Request *in, Outcome *out) {
  (void)out;
  return !stream_busy(&streams[in->slot]);
}

static uint32_t finish(const Request *in, Outcome *out) {
  (void)out;
  stream_wait(&streams[in->slot]);
  return DMA_TCK_OK;
}

static uint32_t stop(const Request *in, Outcome *out) {
  (void)out;
  stream_abort(&streams[in->slot]);
  return DMA_TCK_OK;
}

const dma_tck_stream_table stream_table = {
    .profile = DMA_TCK_STREAM,
    .ownership = DMA_TCK_STATIC,
    .start_double_buffer = start_double_buffer,
    .start_duplex = start_duplex,
    .queue = queue,
    .swap = swap,
    .is_done = is_done,
    .wait = finish,
    .abort = stop,
    .fences = DMA_TCK_STREAM_COMPILER_FENCES,
};
