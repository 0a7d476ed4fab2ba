// A driver for the RP2350 that copies memory. ABORTS_WHILE_ENABLED gives it a defect.
#include <dma_tck.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define CHANNEL(number) ((volatile uint32_t *)(0x50000000u + 0x40u * (number)))
#define CHAN_ABORT REGISTER(0x50000464u)

enum { READ_ADDR, WRITE_ADDR, TRANS_COUNT, CTRL_TRIG, CTRL };
enum { EN = 1, WORDS = 2 << 2, BOTH_STEP = 5 << 4, UNPACED = 63 << 17, BUSY = 1 << 26 };

typedef dma_tck_transfer_request Request;
typedef dma_tck_transfer_outcome Outcome;

static void init(void) {
  REGISTER(0x40023000u) = 1u << 2;  // Takes the DMA out of reset.
  while ((REGISTER(0x40020008u) & 1u << 2) == 0) {
  }
}

static uint32_t finish(const Request *in, Outcome *out) {
  (void)out;
  while ((CHANNEL(in->channel)[CTRL] & BUSY) != 0) {
  }
  __asm__ volatile("" ::: "memory");
  return DMA_TCK_OK;
}

static uint32_t start(const Request *in, Outcome *out) {
  volatile uint32_t *channel = CHANNEL(in->channel);
  finish(in, out);
  channel[READ_ADDR] = (uintptr_t)in->source.address;
  channel[WRITE_ADDR] = (uintptr_t)in->destination.address;
  channel[TRANS_COUNT] = dma_tck_count(in);
  channel[CTRL_TRIG] = EN | WORDS | BOTH_STEP | in->channel << 13 | UNPACED;
  return DMA_TCK_OK;
}

static uint32_t stop(const Request *in, Outcome *out) {
#ifndef ABORTS_WHILE_ENABLED
  CHANNEL(in->channel)[CTRL] &= ~EN;
#endif
  CHAN_ABORT = 1u << in->channel;
  return finish(in, out);
}

static const dma_tck_transfer_table transfer = {
    .profile = DMA_TCK_TRANSFER,
    .ownerships = DMA_TCK_STATIC,
    .fences = DMA_TCK_COMPILER_FENCES,
    .unequal_lengths = DMA_TCK_ONE_COUNT,
    .routes = DMA_TCK_MEMORY_TO_MEMORY,
    .word_sizes = 4,
    .caller_duties = DMA_TCK_ALIGNMENT,
    .start = start,
    .wait = finish,
    .abort = stop,
};

DMA_TCK_ADAPTER("rp2350-driver", init, &transfer.profile);
