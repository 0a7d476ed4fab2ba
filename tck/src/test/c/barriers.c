// A polled driver whose adapter only forwards. It has no compiler barriers for words of BARE_SIZE
// bytes on the way BARE_WAY, and both of them for all else. With SCOPED it has one blocking call.
#include <dma_tck.h>

enum Way { COPY, SEND, RECEIVE };

#ifndef BARE_SIZE
#define BARE_SIZE 0
#define BARE_WAY COPY
#endif

typedef struct {
  volatile uint32_t read_addr, write_addr, trans_count, ctrl_trig, ctrl, unused[11];
} Channel;

#define CHANNELS ((Channel *)0x50000000)
#define BUSY (1u << 24)

typedef dma_tck_transfer_request Request;
typedef dma_tck_transfer_outcome Outcome;

static void init(void) {
  *(volatile uint32_t *)0x4000F000 = 1 << 2;
  while (!(*(volatile uint32_t *)0x4000C008 & 1 << 2)) {
  }
}

static enum Way way_of(const Request *in) {
  return !dma_tck_is_memory(&in->source)        ? RECEIVE
         : !dma_tck_is_memory(&in->destination) ? SEND
                                                : COPY;
}

static void barrier(const Request *in) {
  if (in->word_size != BARE_SIZE || way_of(in) != BARE_WAY) {
    __asm__ volatile("" ::: "memory");
  }
}

static uint32_t start(const Request *in, Outcome *out) {
  (void)out;
  Channel *channel = &CHANNELS[in->channel];
  enum Way way = way_of(in);
  uint32_t dreq = way == COPY ? 63 : way == SEND ? in->destination.dreq : in->source.dreq;
  if (channel->ctrl & BUSY) {
    return dma_tck_refuse("the channel is busy");
  }
  channel->read_addr = (uintptr_t)in->source.address;
  channel->write_addr = (uintptr_t)in->destination.address;
  channel->trans_count = dma_tck_count(in);
  barrier(in);
  channel->ctrl_trig = 1 | in->word_size / 2 << 2 | (way != RECEIVE) << 4 | (way != SEND) << 5 |
                       in->channel << 11 | dreq << 15;
  return DMA_TCK_OK;
}

static uint32_t finish(const Request *in, Outcome *out) {
  (void)out;
  while (CHANNELS[in->channel].ctrl & BUSY) {
  }
  barrier(in);
  return DMA_TCK_OK;
}

#ifdef SCOPED
static uint32_t run(const Request *in, Outcome *out) {
  return start(in, out) == DMA_TCK_OK ? finish(in, out) : DMA_TCK_REFUSED;
}
#endif

static const dma_tck_transfer_table transfer = {
    .profile = DMA_TCK_TRANSFER,
    .fences = DMA_TCK_COMPILER_FENCES,
    .unequal_lengths = DMA_TCK_ONE_COUNT,
    .flags = DMA_TCK_TYPED_WORDS,
#ifdef SCOPED
    .ownerships = DMA_TCK_SCOPED,
    .run_scoped = run,
#else
    .ownerships = DMA_TCK_STATIC,
    .start = start,
    .wait = finish,
#endif
};

DMA_TCK_ADAPTER("barriers", init, &transfer.profile);
