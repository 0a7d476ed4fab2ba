// A driver as an RTOS has it: it hands out channels, only sends, calls back and cannot wait.
// KEEPS_FLAG and LEAKS_STATUS each give it a defect, and UNDECLARED leaves its routes out.
#include <dma_tck.h>

#include "hal/dma.h"
#include "hal/registers.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define INTR REGISTER(0x50000400u)
#define INTE_SET REGISTER(0x50002404u)
#define INTE_CLEAR REGISTER(0x50003404u)
#define INTS REGISTER(0x5000040Cu)
#define NVIC_ISER REGISTER(0xE000E100u)
#define CTRL_AHB_ERROR (1u << 31)
#define FIRST_CHANNEL 4u

typedef dma_tck_transfer_request Request;
typedef dma_tck_transfer_outcome Outcome;

static uint32_t claimed;

static void init(void) {
  dma_init();
  NVIC_ISER = 1u << 11;
}

// Tells whether the channel showed an error, and clears it.
static bool take_error(uint32_t channel) {
  uint32_t control = CHANNELS[channel].ctrl;
  CHANNELS[channel].ctrl = control;
  return (control & CTRL_AHB_ERROR) != 0;
}

static void handler(void) {
  uint32_t flags = INTS;
  INTS = flags;
  bool failed = false;
  for (uint32_t channel = FIRST_CHANNEL; channel < DMA_CHANNELS; channel++) {
    if ((flags & 1u << channel) != 0) {
#ifndef LEAKS_STATUS
      failed = false;
#endif
      failed |= take_error(channel);
      failed ? dma_tck_signal_failure(channel) : dma_tck_signal(channel);
    }
  }
}

static uint32_t claim(uint32_t wanted) {
  (void)wanted;
  uint32_t channel = DMA_CHANNELS - 1;
  while ((claimed & 1u << channel) != 0) {
    channel--;
  }
  claimed |= 1u << channel;
  return channel;
}

static void release(uint32_t channel) {
  INTE_CLEAR = 1u << channel;
#ifndef KEEPS_FLAG
  INTR = 1u << channel;
#endif
  claimed &= ~(1u << channel);
}

static uint32_t start(const Request *in, Outcome *out) {
  (void)out;
  if (dma_tck_is_memory(&in->destination)) {
    return dma_tck_refuse("it only sends");
  }
  struct dma_job job = {.from = in->source.address,
                        .to = in->destination.address,
                        .from_steps = true,
                        .word_size = in->word_size,
                        .count = (uint8_t)in->source.length,
                        .dreq = in->destination.dreq};
  (void)take_error(in->channel);
  INTR = 1u << in->channel;
  INTE_SET = 1u << in->channel;
  dma_prepare(in->channel, &job);
  MULTI_CHAN_TRIGGER = 1u << in->channel;
  return DMA_TCK_OK;
}

static uint32_t stop(const Request *in, Outcome *out) {
  (void)out;
  INTE_CLEAR = 1u << in->channel;
  dma_abort(in->channel);
  return DMA_TCK_OK;
}

static uint32_t progress(const Request *in, Outcome *out) {
  (void)out;
  if (dma_busy(in->channel)) {
    uint32_t left = CHANNELS[in->channel].trans_count;
    return in->source.length - left;
  }
  return (CHANNELS[in->channel].read_addr - (uintptr_t)in->source.address) / in->word_size;
}

static const dma_tck_transfer_table transfer = {
    .profile = DMA_TCK_TRANSFER,
    .ownerships = DMA_TCK_STATIC,
    .fences = DMA_TCK_COMPILER_FENCES,
    .unequal_lengths = DMA_TCK_ONE_COUNT,
    .flags = DMA_TCK_ERROR_REPORTS,
    .start = start,
    .abort = stop,
    .completion = DMA_TCK_CALLBACK,
    .dma_irq_0 = handler,
#ifndef UNDECLARED
    .routes = DMA_TCK_MEMORY_TO_PERIPHERAL,
#endif
    .word_sizes = 1 | 4,
    .channels = 0xFFFu >> FIRST_CHANNEL << FIRST_CHANNEL,
    .most_words = 255,
    .caller_duties = DMA_TCK_IDLE_CHANNEL | DMA_TCK_ALIGNMENT | DMA_TCK_COUNT_ABOVE_ZERO,
    .claim = claim,
    .release = release,
    .progress = progress,
};

DMA_TCK_ADAPTER("allocating-driver", init, &transfer.profile);
