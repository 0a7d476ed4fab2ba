// Fault: the channel's interrupt is on, and the NVIC's line is not.
#include "board/board.h"

static uint32_t source[64], target[64];
static volatile bool done;

void on_dma0(void) {
  DMA_INTS0 = 1;
  done = true;
}

int main(void) {
  DMA_INTE0 = 1;
  start(0, target, source, LENGTH(source), COPY | paced(100));  // expect USE-10
  sleep_until(&done);                                           // expect USE-10
  return 0;
}
