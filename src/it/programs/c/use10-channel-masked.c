// Fault: the NVIC's line is on, and the channel's bit is for another channel.
#include "board/board.h"

static uint32_t source[64], target[64];
static volatile bool done;

void on_dma0(void) {
  DMA_INTS0 = 1;
  done = true;
}

int main(void) {
  take_interrupts(2);
  start_systick(125000);
  start(0, target, source, LENGTH(source), COPY | paced(100));  // expect USE-10
  while (!done) {
  }
  return 0;
}

void on_systick(void) {}
