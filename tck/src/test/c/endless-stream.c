// An audio driver whose handler re-arms two chained channels, and a ring. Each macro is a defect.
#include <dma_tck.h>

#include "../../../../src/it/evidence/rp2040.h"

#define CHAN_ABORT REGISTER(0x50000444u)
#define CHAIN_BITS CHAIN_TO(15u)
#define SILENCE 40u

typedef const dma_tck_stream_request request;
typedef dma_tck_stream_outcome outcome;
typedef struct {
  void *words;
  uint32_t count;
} block;

static uint32_t silence[SILENCE];
static block armed[2], queued[2];
static volatile uint32_t given, taken, finished;
static uint32_t returned, channels[2], turn;
static bool sends;

static uint32_t control(request *in, uint32_t next) {
  uint32_t dreq = sends ? in->destination.dreq : in->source.dreq;
  return EN | in->word_size / 2 << 2 | (sends ? INCR_READ : INCR_WRITE) | CHAIN_TO(next) |
         TREQ(dreq);
}

static block next_block(void) {
  return taken != given ? queued[taken++ & 1] : (block){silence, SILENCE};
}

static void arm(uint32_t side, block next) {
  armed[side] = next;
  CHANNEL(channels[side], sends ? 0 : 4) = (uint32_t)next.words;
  TRANS_COUNT(channels[side]) = next.count;
}

static void handler(void) {
  uint32_t side = turn;
  if (!(DMA_INTS0 & 1u << channels[side])) return;
  DMA_INTS0 = 1u << channels[side];
  turn ^= 1;
  finished += armed[side].words != silence;
  arm(side, next_block());
#ifdef REARMS_RUNNING_BUFFER
  CHANNEL(channels[side], sends ? 0 : 4) = (uint32_t)armed[!side].words;
  TRANS_COUNT(channels[side]) = armed[!side].count;
#endif
#ifdef STOP_RACES_WITH_HANDLER
  AL1_CTRL(channels[side]) = (AL1_CTRL(channels[side]) & ~CHAIN_BITS) | CHAIN_TO(channels[!side]);
  if (!((AL1_CTRL(channels[0]) | AL1_CTRL(channels[1])) & BUSY))
    DMA_MULTI_CHAN_TRIGGER = 1u << channels[!side];
#endif
}

static uint32_t start(request *in, outcome *out) {
  (void)out;
  sends = dma_tck_is_memory(&in->source);
  const dma_tck_side *first = sends ? &in->source : &in->destination;
  channels[0] = in->channels.first;
  channels[1] = in->channels.second;
  for (uint32_t side = 0; side < 2; side++) {
    READ_ADDR(channels[side]) = (uint32_t)in->source.address;
    WRITE_ADDR(channels[side]) = (uint32_t)in->destination.address;
    AL1_CTRL(channels[side]) = control(in, channels[!side]);
    arm(side, side == 0 ? (block){first->address, first->length} : next_block());
  }
  DMA_INTE0 = 1u << channels[0] | 1u << channels[1];
  barrier();
  DMA_MULTI_CHAN_TRIGGER = 1u << channels[0];
  return DMA_TCK_OK;
}

static uint32_t queue(request *in, outcome *out) {
  (void)out;
  queued[given & 1] = (block){in->next.address, in->next.length};
  barrier();
  given++;
  return DMA_TCK_OK;
}

static uint32_t swap(request *in, outcome *out) {
  (void)in, (void)out;
  while (finished == returned) __asm__ volatile("wfe");
  returned++;
  barrier();
  return DMA_TCK_OK;
}

static void halt(uint32_t channel) {
  CHAN_ABORT = 1u << channel;
  await_idle(channel);
}

static uint32_t stop(request *in, outcome *out) {
  (void)in, (void)out;
#ifndef STOP_RACES_WITH_HANDLER
  DMA_INTE0 = 0;
#endif
  for (uint32_t side = 0; side < 2; side++) {
    AL1_CTRL(channels[side]) = (AL1_CTRL(channels[side]) & ~CHAIN_BITS) | CHAIN_TO(channels[side]);
  }
  halt(channels[0]);
  halt(channels[1]);
#ifdef STOP_RACES_WITH_HANDLER
  while ((AL1_CTRL(channels[0]) | AL1_CTRL(channels[1])) & BUSY) {
  }
#endif
  return DMA_TCK_OK;
}

static uint32_t finish(request *in, outcome *out) {
  swap(in, out);
  return stop(in, out);
}

static uint32_t read_so_far;

static uint32_t start_ring(request *in, outcome *out) {
  (void)out;
  uint32_t bytes = in->destination.length * in->word_size, channel = in->channels.first;
#ifndef TAKES_MISALIGNED_RING
  if ((uint32_t)in->destination.address & (bytes - 1)) return dma_tck_refuse("it is misaligned");
#endif
  READ_ADDR(channel) = (uint32_t)in->source.address;
  WRITE_ADDR(channel) = (uint32_t)in->destination.address;
  TRANS_COUNT(channel) = ~0u;
  CTRL_TRIG(channel) = control(in, channel) | WRITE_RING(__builtin_ctz(bytes));
  return DMA_TCK_OK;
}

static uint32_t read_ring(request *in, outcome *out) {
  uint32_t words = in->destination.length, size = in->word_size;
  uint32_t landed = ~TRANS_COUNT(in->channels.first);
  out->count = landed - read_so_far < in->next.length ? landed - read_so_far : in->next.length;
  for (uint32_t at = 0; at < out->count * size; at++) {
    uint32_t from = (read_so_far * size + at) & (words * size - 1);
    ((volatile uint8_t *)in->next.address)[at] =
        ((volatile uint8_t *)in->destination.address)[from];
  }
#ifndef CHECKS_ONLY_BEFORE_COPY
  landed = ~TRANS_COUNT(in->channels.first);
#endif
  bool overrun = landed - read_so_far > words;
  read_so_far = overrun ? landed : read_so_far + out->count;
  return overrun ? DMA_TCK_REFUSED : DMA_TCK_OK;
}

static uint32_t stop_ring(request *in, outcome *out) {
  (void)out;
  halt(in->channels.first);
  return DMA_TCK_OK;
}

static void init(void) { REGISTER(0xE000E100u) = 1u << 11; }

static const dma_tck_stream_table table = {
    .profile = DMA_TCK_STREAM,
    .ownership = DMA_TCK_STATIC,
    .start_double_buffer = start,
    .queue = queue,
    .swap = swap,
    .wait = finish,
    .abort = stop,
    .dma_irq_0 = handler,
    .least_words = 32,
    .endless = DMA_TCK_STREAM_PLAYS_FILLER,
    .filler = 0,
    .start_ring = start_ring,
    .read_ring = read_ring,
    .stop_ring = stop_ring,
};

DMA_TCK_ADAPTER("endless", init, &table.profile);
