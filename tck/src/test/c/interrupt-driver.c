// Adds callbacks and error reports to the example HAL, on the interrupt that LINE names.
// CLEARS_UNSET_FLAGS, ABORT_KEEPS_FLAG and SKIPS_LAST_CHANNEL each give it a defect.
// With LEAKS_ON_CLOSE it has a destructor that lets the transfer run on.
#include <dma_tck.h>

#include "hal/dma.h"
#include "hal/registers.h"

#ifndef FIRST_CHANNEL
#define FIRST_CHANNEL 0u
#endif

#ifndef SKIPS_LAST_CHANNEL
#define SKIPS_LAST_CHANNEL 0u
#endif

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define INTR REGISTER(0x50000400u)
#define INTE_SET REGISTER(0x50002404u + 0x10u * LINE)
#define INTE_CLEAR REGISTER(0x50003404u + 0x10u * LINE)
#define INTS REGISTER(0x5000040Cu + 0x10u * LINE)
#define NVIC_ISER REGISTER(0xE000E100u)
#define DMA_IRQ (11u + LINE)
#define CTRL_AHB_ERROR (1u << 31)

typedef dma_tck_transfer_request Request;
typedef dma_tck_transfer_outcome Outcome;

static uint32_t started;

static void init(void) {
  dma_init();
  NVIC_ISER = 1u << DMA_IRQ;
}

static void handler(void) {
  for (uint32_t channel = 0; channel < DMA_CHANNELS - SKIPS_LAST_CHANNEL; channel++) {
    uint32_t flag = INTS & 1u << channel;
#ifdef CLEARS_UNSET_FLAGS
    INTS = started & 1u << channel;
#else
    INTS = flag;
#endif
    if (flag != 0) {
      dma_tck_signal(FIRST_CHANNEL + channel);
    }
  }
}

static uint32_t start(const Request *in, Outcome *out) {
  (void)out;
  bool from_memory = dma_tck_is_memory(&in->source);
  const dma_tck_side *pacer = from_memory ? &in->destination : &in->source;
  struct dma_job job = {
      .from = in->source.address,
      .to = in->destination.address,
      .from_steps = from_memory,
      .to_steps = dma_tck_is_memory(&in->destination),
      .word_size = in->word_size,
      .count = dma_tck_count(in),
      .dreq = dma_tck_is_memory(pacer) ? DMA_UNPACED : pacer->dreq,
  };
  dma_tck_store_edges(in);
  if ((started & 1u << in->channel) == 0 && (INTR & 1u << in->channel) != 0) {
    // An earlier owner left its flag, and perhaps an error.
    INTR = 1u << in->channel;
    CHANNELS[in->channel].ctrl = CHANNELS[in->channel].ctrl;
  }
  if (!dma_start(in->channel, &job)) {
    return dma_tck_refuse("dma_start failed");
  }
  started |= 1u << in->channel;
  INTE_SET = 1u << in->channel;
  if (job.count == 0) {
    // The channel stayed idle, so no interrupt will come.
    dma_tck_signal(in->channel);
  }
  return DMA_TCK_OK;
}

static uint32_t is_done(const Request *in, Outcome *out) {
  (void)out;
  return !dma_busy(in->channel);
}

static uint32_t finish(const Request *in, Outcome *out) {
  dma_wait(in->channel);
  uint32_t control = CHANNELS[in->channel].ctrl;
  if ((control & CTRL_AHB_ERROR) != 0) {
    CHANNELS[in->channel].ctrl = control;  // Writing the error flags clears them.
    return dma_tck_refuse("bus error");
  }
  dma_tck_load_edges(in, out);
  return DMA_TCK_OK;
}

static uint32_t stop(const Request *in, Outcome *out) {
  (void)out;
  INTE_CLEAR = 1u << in->channel;
  dma_abort(in->channel);
#ifndef ABORT_KEEPS_FLAG
  // An abort may raise the flag (RP2040-E13).
  INTR = 1u << in->channel;
#endif
  return DMA_TCK_OK;
}

#ifdef LEAKS_ON_CLOSE
static uint32_t leak(const Request *in, Outcome *out) {
  (void)in;
  (void)out;
  return DMA_TCK_OK;
}
#endif

static const dma_tck_transfer_table transfer = {
    .profile = DMA_TCK_TRANSFER,
    .ownerships = DMA_TCK_STATIC,
    .fences = DMA_TCK_COMPILER_FENCES,
    .unequal_lengths = DMA_TCK_ONE_COUNT,
    .flags = DMA_TCK_STORES_EDGES | DMA_TCK_ERROR_REPORTS,
    .start = start,
    .is_done = is_done,
    .wait = finish,
    .abort = stop,
#ifdef LEAKS_ON_CLOSE
    .close = leak,
#endif
    .completion = DMA_TCK_CALLBACK,
#if LINE == 0
    .dma_irq_0 = handler,
#else
    .dma_irq_1 = handler,
#endif
};

DMA_TCK_ADAPTER("interrupt-driver", init, &transfer.profile);
