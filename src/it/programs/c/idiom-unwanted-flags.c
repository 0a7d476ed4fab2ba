// Clears a flag after an abort, while it is masked, and before a start.
#include "board/board.h"

static uint32_t source[16], target[16];
static volatile bool done;

void on_dma0(void) {
  DMA_INTS0 = 1;
  done = true;
}

static void copy(uint32_t pace) { start(0, target, source, LENGTH(source), COPY | pace); }

int main(void) {
  NVIC_ISER = 1u << DMA_IRQ;
  copy(UNPACED);
  stop(0);
  DMA_INTR = 1;
  copy(UNPACED);
  delay(2000);
  DMA_INTR = 1;
  copy(UNPACED);
  await_idle(0);
  DMA_INTR = 1;
  DMA_INTE0 = 1;
  copy(paced(100));
  sleep_until(&done);
  return 0;
}
