#include "adapter/tables.h"
#include "hal/dma.h"

static struct dma_job job_of(const dma_tck_request *request) {
  const dma_tck_side *from = &request->source;
  const dma_tck_side *to = &request->destination;
  const dma_tck_side *pacer = dma_tck_is_memory(from) ? to : from;
  return (struct dma_job){
      .from = from->address,
      .to = to->address,
      .from_steps = dma_tck_is_memory(from),
      .to_steps = dma_tck_is_memory(to),
      .word_size = request->word_size,
      .count = dma_tck_count(request),
      .dreq = dma_tck_is_memory(pacer) ? DMA_UNPACED : pacer->dreq,
  };
}

static uint32_t start(const dma_tck_request *request, dma_tck_outcome *outcome) {
  (void)outcome;
  struct dma_job job = job_of(request);
  dma_tck_store_edges(request);
  return dma_start(request->channel, &job) ? DMA_TCK_OK : dma_tck_refuse("dma_start failed");
}

static void meanwhile(void) { (void)dma_tck_meanwhile(); }

static uint32_t run_scoped(const dma_tck_request *request, dma_tck_outcome *outcome) {
  struct dma_job job = job_of(request);
  dma_tck_store_edges(request);
  if (!dma_run(request->channel, &job, meanwhile)) {
    return dma_tck_refuse("dma_run failed");
  }
  dma_tck_load_edges(request, outcome);
  return DMA_TCK_OK;
}

static uint32_t is_done(const dma_tck_request *request, dma_tck_outcome *outcome) {
  (void)outcome;
  return !dma_busy(request->channel);
}

static uint32_t finish(const dma_tck_request *request, dma_tck_outcome *outcome) {
  dma_wait(request->channel);
  dma_tck_load_edges(request, outcome);
  return DMA_TCK_OK;
}

static uint32_t stop(const dma_tck_request *request, dma_tck_outcome *outcome) {
  (void)outcome;
  dma_abort(request->channel);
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
