// Fault: the program waits for the interrupt of a channel that is quiet.
#include "board/board.h"

static uint32_t source[64], target[64];
static volatile bool done;

void on_dma0(void) {
  DMA_INTS0 = 1;
  done = true;
}

int main(void) {
  take_interrupts(1);
  start(0, target, source, LENGTH(source), COPY | paced(100) | IRQ_QUIET);  // expect USE-10
  sleep_until(&done);
  return 0;
}
