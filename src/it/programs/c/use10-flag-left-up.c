// Fault: the handler writes the channel's number, and not its bit, so it never clears it.
#include "board/board.h"

static uint32_t source[64], target[64];
static volatile bool done;

void on_dma0(void) {
  DMA_INTS0 = 0;
  done = true;
}

int main(void) {
  take_interrupts(1);
  start(0, target, source, LENGTH(source), COPY | paced(100));  // expect USE-10
  sleep_until(&done);
  return 0;
}
