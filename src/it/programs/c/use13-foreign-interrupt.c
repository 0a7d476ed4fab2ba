// Fault: a shared handler takes another channel's interrupt for that of its own.
#include "board/board.h"

#define AL1_TRANS_COUNT_TRIG(n) CHANNEL(n, 0x1Cu)

static uint32_t level, cell, source[8], target[8];

void on_dma0(void) {
  DMA_INTS0 = DMA_INTS0 & 1;
  DMA_INTS0 = 2;
  AL1_TRANS_COUNT_TRIG(1) = 16;  // expect USE-13
}

int main(void) {
  take_interrupts(3);
  start(1, &cell, &level, 16, WORDS | paced(1000));
  start(0, target, source, LENGTH(source), COPY | UNPACED);
  delay(5000);
  return 0;
}
