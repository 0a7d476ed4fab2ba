// Fault: the DMA runs out of one local into another, and stays within the frame.
#include "board/board.h"

static uint32_t source[16];

int main(void) {
  uint32_t one[8], other[8];
  uint32_t *volatile both[] = {one, other};
  uint32_t *lower = (uint32_t)both[0] < (uint32_t)both[1] ? both[0] : both[1];
  start(0, lower, source, 12, COPY | UNPACED);  // expect USE-1
  await_idle(0);
  return 0;
}
