#include "adapter/tables.h"
#include "hal/dma.h"

typedef dma_tck_transfer_request Request;
typedef dma_tck_transfer_outcome Outcome;

static struct dma_job job_of(const Request *in) {
  const dma_tck_side *from = &in->source;
  const dma_tck_side *to = &in->destination;
  const dma_tck_side *pacer = dma_tck_is_memory(from) ? to : from;
  return (struct dma_job){
      .from = from->address,
      .to = to->address,
      .from_steps = dma_tck_is_memory(from),
      .to_steps = dma_tck_is_memory(to),
      .word_size = in->word_size,
      .count = dma_tck_count(in),
      .dreq = dma_tck_is_memory(pacer) ? DMA_UNPACED : pacer->dreq,
  };
}

static uint32_t start(const Request *in, Outcome *out) {
  (void)out;
  struct dma_job job = job_of(in);
  dma_tck_store_edges(in);
  return dma_start(in->channel, &job) ? DMA_TCK_OK : dma_tck_refuse("dma_start failed");
}

static void meanwhile(void) { (void)dma_tck_meanwhile(); }

static uint32_t run_scoped(const Request *in, Outcome *out) {
  struct dma_job job = job_of(in);
  dma_tck_store_edges(in);
  if (!dma_run(in->channel, &job, meanwhile)) {
    return dma_tck_refuse("dma_run failed");
  }
  dma_tck_load_edges(in, out);
  return DMA_TCK_OK;
}

static uint32_t is_done(const Request *in, Outcome *out) {
  (void)out;
  return !dma_busy(in->channel);
}

static uint32_t finish(const Request *in, Outcome *out) {
  dma_wait(in->channel);
  dma_tck_load_edges(in, out);
  return DMA_TCK_OK;
}

static uint32_t stop(const Request *in, Outcome *out) {
  (void)out;
  dma_abort(in->channel);
  return DMA_TCK_OK;
}

const dma_tck_transfer_table transfer_table = {
    .profile = DMA_TCK_TRANSFER,
    .ownerships = DMA_TCK_STATIC | DMA_TCK_SCOPED,
    .fences = DMA_TCK_COMPILER_FENCES,
    .unequal_lengths = DMA_TCK_ONE_COUNT,
    .flags = DMA_TCK_STORES_EDGES,
    .start = start,
    .run_scoped = run_scoped,
    .is_done = is_done,
    .wait = finish,
    .abort = stop,
};

DMA_TCK_PROBE(transfer_table);
