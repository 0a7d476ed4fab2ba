#include "hal/buffer.h"

#include "adapter/tables.h"

typedef dma_tck_buffer_request Request;
typedef dma_tck_buffer_outcome Outcome;

static uint32_t wrap(const Request *in, Outcome *out) {
  (void)out;
  bool made = buffer_init(in->handle, in->address, in->length, in->word_size);
  return made ? DMA_TCK_OK : dma_tck_refuse("buffer_init failed");
}

static uint32_t span(const Request *in, Outcome *out) {
  const struct buffer *buffer = in->handle;
  out->span = (dma_tck_span){buffer->data, buffer->words};
  return DMA_TCK_OK;
}

static uint32_t load(const Request *in, Outcome *out) {
  out->value = buffer_word(in->handle, in->index);
  return DMA_TCK_OK;
}

const dma_tck_buffer_table buffer_table = {
    .profile = DMA_TCK_BUFFER,
    .ownerships = DMA_TCK_STATIC,
    .accesses = DMA_TCK_DMA_READS | DMA_TCK_DMA_WRITES,
    .word_sizes = 1 | 2 | 4,
    .wrap = wrap,
    .span = span,
    .load = load,
};
