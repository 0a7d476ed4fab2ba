// Fault: the DMA runs out of the last field of one local slot into the next slot.
#include "board/board.h"

static uint32_t source[16];

int main(void) {
  struct {
    uint32_t length;
    uint32_t words[4];
  } slots[4] = {{0}};
  start(0, slots[1].words, source, 7, COPY | UNPACED);  // expect USE-1
  await_idle(0);
  keep(slots);
  return 0;
}
