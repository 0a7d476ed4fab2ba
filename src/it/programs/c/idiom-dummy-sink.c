// Two channels at once discard into one word, and the sniffer sums what one of them reads.
#include "board/board.h"

#define SUM_OF_CHANNEL_0 (15u << 5 | 1u)

static uint32_t summed[64], skipped[64], sink;

int main(void) {
  fill(summed, LENGTH(summed), 1);
  DMA_SNIFF_DATA = 0;
  DMA_SNIFF_CTRL = SUM_OF_CHANNEL_0;
  uint32_t discard = WORDS | INCR_READ | paced(50);
  start(0, &sink, summed, LENGTH(summed), discard | SNIFF_EN);
  start(1, &sink, skipped, LENGTH(skipped), discard);
  await_idle(0);
  await_idle(1);
  return DMA_SNIFF_DATA != 64 * 65 / 2;
}
