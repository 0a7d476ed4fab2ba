// Two chained channels fill two buffers in turn, and each is read while the other fills.
#include "board/board.h"

#define ROUNDS 6u
#define BLOCK 16u

static uint32_t source[ROUNDS * BLOCK], buffers[2][BLOCK];

static void arm(uint32_t round, uint32_t pace) {
  uint32_t channel = round % 2;
  uint32_t next = round + 1 < ROUNDS ? 1 - channel : channel;
  barrier();
  aim(channel, buffers[channel], &source[round * BLOCK], BLOCK);
  AL1_CTRL(channel) = EN | COPY | CHAIN_TO(next) | pace;
}

int main(void) {
  fill(source, LENGTH(source), 1);
  uint32_t pace = paced(400);
  arm(0, pace);
  arm(1, pace);
  DMA_MULTI_CHAN_TRIGGER = 1;
  for (uint32_t round = 0; round < ROUNDS; round++) {
    await_flag(round % 2);
    if (!holds(buffers[round % 2], BLOCK, 1 + round * BLOCK)) return 1;
    if (round + 2 < ROUNDS) arm(round + 2, pace);
  }
  return 0;
}
