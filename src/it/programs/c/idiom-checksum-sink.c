// Has the sniffer sum an array, and sends the words themselves to the ROM, which ignores them.
#include "board/board.h"

#define SUM_OF_CHANNEL_0 (15u << 5 | 1u)

static uint32_t summed[64];

int main(void) {
  fill(summed, LENGTH(summed), 1);
  DMA_SNIFF_CTRL = SUM_OF_CHANNEL_0;
  start(0, NULL, summed, LENGTH(summed), WORDS | INCR_READ | SNIFF_EN | UNPACED);
  await_idle(0);
  return DMA_SNIFF_DATA != 64 * 65 / 2;
}
