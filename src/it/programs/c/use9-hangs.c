// Fault: a flag is cleared after a fixed delay, so a slower copy sets it later and the loop hangs.
#include "board/board.h"

static uint32_t source[256], target[256];

int main(void) {
  fill(source, LENGTH(source), 1);
  start(0, target, source, LENGTH(source), COPY | UNPACED);
  delay(2 * LENGTH(source) + 16);
  DMA_INTR = 1;
  await_idle(0);
  while (DMA_INTR & 1) {  // expect USE-9
  }
  return !holds(target, LENGTH(target), 1);
}
