#include "hal/slice.h"

#include "adapter/tables.h"

typedef dma_tck_buffer_request Request;
typedef dma_tck_buffer_outcome Outcome;

_Static_assert(sizeof(struct slice) <= DMA_TCK_HANDLE_BYTES, "a slice must fit in the handle");

static uint32_t wrap(const Request *in, Outcome *out) {
  (void)out;
  struct buffer whole;
  if (!buffer_init(&whole, in->address, in->length, in->word_size)) {
    return dma_tck_refuse("buffer_init failed");
  }
  *(struct slice *)in->handle = slice_of(whole);
  return DMA_TCK_OK;
}

static uint32_t span(const Request *in, Outcome *out) {
  const struct slice *slice = in->handle;
  out->span = (dma_tck_span){slice->window.data, slice->window.words};
  return DMA_TCK_OK;
}

static uint32_t cut(const Request *in, Outcome *out) {
  (void)out;
  bool to_the_end = in->form == DMA_TCK_RANGE_FROM || in->form == DMA_TCK_RANGE_FULL;
  struct range range = {.start = in->start, .end = in->end, .to_the_end = to_the_end};
  switch (in->policy) {
    case DMA_TCK_CHECKED:
      return slice_try_narrow(in->handle, range) ? DMA_TCK_OK : DMA_TCK_NONE_KEPT;
    case DMA_TCK_COERCE:
      slice_clamp(in->handle, range);
      return DMA_TCK_OK;
    default:
      slice_narrow(in->handle, range);
      return DMA_TCK_OK;
  }
}

static uint32_t unwrap(const Request *in, Outcome *out) {
  (void)out;
  slice_reset(in->handle);
  return DMA_TCK_OK;
}

const dma_tck_slice_table slice_table = {
    .profile = DMA_TCK_SLICE,
    .ownerships = DMA_TCK_STATIC,
    .accesses = DMA_TCK_DMA_READS | DMA_TCK_DMA_WRITES,
    .word_sizes = 1 | 2 | 4,
    .wrap = wrap,
    .span = span,
    .policies = DMA_TCK_COERCE | DMA_TCK_CHECKED | DMA_TCK_PANIC,
    .forms = DMA_TCK_RANGE | DMA_TCK_RANGE_FROM | DMA_TCK_RANGE_TO | DMA_TCK_RANGE_FULL,
    .nesting = DMA_TCK_NARROWS_IN_PLACE,
    .cut = cut,
    .unwrap = unwrap,
};
