#include "hal/dma.h"

#include "hal/registers.h"

// The core runs in order and SRAM has no cache, so only the compiler needs holding back.
#define COMPILER_FENCE() __asm__ volatile("" ::: "memory")

static bool is_movable(const struct dma_job *job) {
  uint32_t size = job->word_size;
  uintptr_t addresses = (uintptr_t)job->from | (uintptr_t)job->to;
  return (size == 1 || size == 2 || size == 4) && (addresses & (size - 1)) == 0;
}

static uint32_t control(uint32_t channel, const struct dma_job *job) {
  uint32_t steps = (job->from_steps ? CTRL_INCR_READ : 0) | (job->to_steps ? CTRL_INCR_WRITE : 0);
  // Chaining a channel to itself turns chaining off.
  return CTRL_EN | steps | (job->word_size / 2) << CTRL_DATA_SIZE_SHIFT |
         channel << CTRL_CHAIN_TO_SHIFT | job->dreq << CTRL_TREQ_SEL_SHIFT;
}

void dma_init(void) {
  RESET_CLEAR = RESET_DMA;
  while ((RESET_DONE & RESET_DMA) == 0) {
  }
}

bool dma_start(uint32_t channel, const struct dma_job *job) {
  if (channel >= DMA_CHANNELS || !is_movable(job)) {
    return false;
  }
  dma_wait(channel);
  CHANNELS[channel].ctrl = control(channel, job);
  CHANNELS[channel].read_addr = (uintptr_t)job->from;
  CHANNELS[channel].write_addr = (uintptr_t)job->to;
  COMPILER_FENCE();
  // A count of 0 is a null trigger, which leaves the channel idle.
  CHANNELS[channel].trans_count_trig = job->count;
  return true;
}

void dma_prepare(uint32_t channel, const struct dma_job *job) {
  dma_wait(channel);
  CHANNELS[channel].ctrl = control(channel, job);
  CHANNELS[channel].read_addr = (uintptr_t)job->from;
  CHANNELS[channel].write_addr = (uintptr_t)job->to;
  CHANNELS[channel].trans_count = job->count;
  COMPILER_FENCE();
}

bool dma_run(uint32_t channel, const struct dma_job *job, void (*meanwhile)(void)) {
  if (!dma_start(channel, job)) {
    return false;
  }
  meanwhile();
  dma_wait(channel);
  return true;
}

bool dma_busy(uint32_t channel) {
  bool busy = (CHANNELS[channel].ctrl & CTRL_BUSY) != 0;
  COMPILER_FENCE();
  return busy;
}

void dma_wait(uint32_t channel) {
  while (dma_busy(channel)) {
  }
}

void dma_abort(uint32_t channel) {
  CHAN_ABORT = 1u << channel;
  // CHAN_ABORT clears before the transfers in flight have landed (RP2040-E13); BUSY does not.
  dma_wait(channel);
}
