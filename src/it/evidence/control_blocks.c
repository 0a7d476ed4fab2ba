// Gathers scattered pieces with no help from the CPU: one channel reprograms another.
#include "rp2040.h"

#define LOADER 2u
#define WORKER 7u

// Laid out as the last two registers of a channel's fourth row.
struct block {
  uint32_t count;
  const char *source;
};

static const struct block blocks[] = {
    {4, "one "}, {8, "channel "}, {6, "loads "}, {7, "another"}, {0, 0}};

// Returns INTR as it was when it first showed anything.
uint32_t gather(char *target) {
  release(RESET_DMA);
  WRITE_ADDR(WORKER) = (uint32_t)target;
  AL1_CTRL(WORKER) = EN | INCR_READ | INCR_WRITE | UNPACED | IRQ_QUIET | CHAIN_TO(LOADER);

  READ_ADDR(LOADER) = (uint32_t)blocks;
  WRITE_ADDR(LOADER) = (uint32_t)&AL3_TRANS_COUNT(WORKER);
  TRANS_COUNT(LOADER) = 2;
  barrier();
  CTRL_TRIG(LOADER) =
      EN | WORDS | INCR_READ | INCR_WRITE | WRITE_RING(3u) | UNPACED | IRQ_QUIET | CHAIN_TO(LOADER);

  // Both are quiet, so only the null trigger of the last block raises a flag.
  uint32_t flags;
  while ((flags = DMA_INTR) == 0) {
  }
  barrier();
  return flags;
}
