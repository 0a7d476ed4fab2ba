#include "hal/lease.h"

#include "adapter/tables.h"

typedef dma_tck_lease_request Request;
typedef dma_tck_lease_outcome Outcome;

static const struct fence fence = {.release = dma_tck_release, .acquire = dma_tck_acquire};
static struct lease leases[DMA_TCK_SLOTS];

static dma_tck_span span_of(struct buffer buffer) {
  return (dma_tck_span){buffer.data, buffer.words};
}

static uint32_t give_back(struct slice slice, Outcome *out) {
  out->region = span_of(slice.window);
  slice_reset(&slice);
  out->whole = span_of(slice.window);
  return DMA_TCK_OK;
}

static uint32_t lend(const Request *in, Outcome *out) {
  (void)out;
  struct buffer whole;
  if (!buffer_init(&whole, in->address, in->length, in->word_size)) {
    return dma_tck_refuse("buffer_init failed");
  }
  struct slice slice = slice_of(whole);
  slice_narrow(&slice, (struct range){.start = in->start, .end = in->end});
  leases[in->slot] = lease_lend(slice, !(in->kind & DMA_TCK_READ_ONLY), &fence);
  return DMA_TCK_OK;
}

static uint32_t span(const Request *in, Outcome *out) {
  out->region = span_of(leases[in->slot].slice.window);
  return DMA_TCK_OK;
}

static uint32_t take(const Request *in, Outcome *out) {
  return give_back(lease_take(&leases[in->slot]), out);
}

static uint32_t guarded_take(const Request *in, Outcome *out) {
  return give_back(lease_take_after(&leases[in->slot], in->channel), out);
}

const dma_tck_lease_table lease_table = {
    .profile = DMA_TCK_LEASE,
    .ownerships = DMA_TCK_STATIC | DMA_TCK_SCOPED,
    .kinds = DMA_TCK_READ_ONLY | DMA_TCK_WINDOW | DMA_TCK_CHECKED_WINDOWS,
    .lend = lend,
    .span = span,
    .take = take,
    .guarded_take = guarded_take,
};
