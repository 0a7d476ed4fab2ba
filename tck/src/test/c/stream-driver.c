// Sends double-buffered halfwords on the top four channels, and waits for its handler to see each
// end. With SHARES_HANDLER only its transfer table names the handler. WRONG_LINE gives that a
// defect, and UNDECLARED leaves the limits out of the table.
#include <dma_tck.h>

#include "hal/stream.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define INTE1 REGISTER(0x50000414u)
#define INTS(line) REGISTER(0x5000040Cu + 0x10u * (line))
#define NVIC_ISER REGISTER(0xE000E100u)
#define CHANNELS 0xF00u
#define LEAST_WORDS 2u
#define MOST_WORDS 100u

#ifndef WRONG_LINE
#define WRONG_LINE 0u
#endif

typedef dma_tck_stream_request Request;
typedef dma_tck_stream_outcome Outcome;

static struct stream stream;
static volatile bool ended[DMA_CHANNELS];

static void init(void) {
  dma_init();
  INTE1 = CHANNELS;
  NVIC_ISER = 1u << 12;
}

static void handler(void) {
  uint32_t flags = INTS(1u - WRONG_LINE);
  INTS(1u) = flags;
  for (uint32_t channel = 0; channel < DMA_CHANNELS; channel++) {
    if ((flags >> channel & 1u) != 0) {
      ended[channel] = true;
      dma_tck_signal(channel);
    }
  }
}

static bool fits(const dma_tck_side *buffer) {
  return dma_tck_is_memory(buffer) && buffer->length >= LEAST_WORDS && buffer->length <= MOST_WORDS;
}

static uint32_t start(const Request *in, Outcome *out) {
  (void)out;
  uint32_t wanted = 1u << in->channels.first | 1u << in->channels.second;
  if (!fits(&in->source) || in->word_size != 2 || (wanted & ~CHANNELS) != 0) {
    return dma_tck_refuse("not supported");
  }
  struct dma_job job = {.from = in->source.address,
                        .to = in->destination.address,
                        .from_steps = true,
                        .word_size = 2,
                        .count = in->source.length,
                        .dreq = in->destination.dreq};
  ended[in->channels.first] = false;
  stream_start(&stream, in->channels.first, in->channels.second, &job);
  return DMA_TCK_OK;
}

static uint32_t queue(const Request *in, Outcome *out) {
  (void)out;
  if (!fits(&in->next)) {
    return dma_tck_refuse("bad length");
  }
  ended[stream.other] = false;
  stream_queue(&stream, in->next.address, in->next.length);
  return DMA_TCK_OK;
}

static uint32_t finish(const Request *in, Outcome *out) {
  (void)in;
  (void)out;
  while (!ended[stream.current]) {
  }
  return DMA_TCK_OK;
}

static uint32_t swap(const Request *in, Outcome *out) {
  finish(in, out);
  stream_swap(&stream);
  return DMA_TCK_OK;
}

static const dma_tck_stream_table streams = {
    .profile = DMA_TCK_STREAM,
    .ownership = DMA_TCK_STATIC,
    .start_double_buffer = start,
    .queue = queue,
    .swap = swap,
    .wait = finish,
#ifndef SHARES_HANDLER
    .dma_irq_1 = handler,
#endif
#ifndef UNDECLARED
    .word_sizes = 2,
    .routes = DMA_TCK_MEMORY_TO_PERIPHERAL,
    .channels = CHANNELS,
    .least_words = LEAST_WORDS,
    .most_words = MOST_WORDS,
#endif
};

#ifdef SHARES_HANDLER
static uint32_t refuse(const dma_tck_transfer_request *in, dma_tck_transfer_outcome *out) {
  (void)in;
  (void)out;
  return dma_tck_refuse("streams only");
}

static const dma_tck_transfer_table transfers = {
    .profile = DMA_TCK_TRANSFER,
    .ownerships = DMA_TCK_SCOPED,
    .run_scoped = refuse,
    .dma_irq_1 = handler,
};

DMA_TCK_ADAPTER("stream-driver", init, &transfers.profile, &streams.profile);
#else
DMA_TCK_ADAPTER("stream-driver", init, &streams.profile);
#endif
