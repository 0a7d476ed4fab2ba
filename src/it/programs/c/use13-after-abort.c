// Fault: a stream is aborted with its interrupt on, so the handler starts it again.
#include "board/board.h"

static uint32_t source[1024], target[1024];

static void copy(void) { start(0, target, source, LENGTH(source), COPY | UNPACED); }

void on_dma0(void) {
  DMA_INTS0 = 1;
  copy();  // expect USE-13
}

int main(void) {
  take_interrupts(1);
  copy();
  DMA_CHAN_ABORT = 1;
  delay(200);
  return 0;
}
