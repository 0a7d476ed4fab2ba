// Learns that a copy has ended only by entering the handler, which reads no status.
#include "board/board.h"

static uint32_t source[64], target[64];
static volatile bool done;

void on_dma0(void) {
  DMA_INTS0 = 1;
  done = true;
}

int main(void) {
  fill(source, LENGTH(source), 1);
  DMA_INTE0 = 1;
  NVIC_ISER = 1u << DMA_IRQ;
  start(0, target, source, LENGTH(source), COPY | paced(100));
  sleep_until(&done);
  return !holds(target, LENGTH(target), 1);
}
