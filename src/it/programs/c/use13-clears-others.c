// Fault: |= on the flags clears a second channel's too, whose owner then waits for ever.
#include "board/board.h"

static uint32_t source[8], targets[2][8];
static volatile bool done[2];

void on_dma0(void) {
  for (uint32_t channel = 0; channel < 2; channel++) {
    if (DMA_INTS0 & 1u << channel) {
      DMA_INTS0 |= 1u << channel;  // expect USE-13
      done[channel] = true;
    }
  }
}

int main(void) {
  start(0, targets[0], source, LENGTH(source), COPY | UNPACED);
  start(1, targets[1], source, LENGTH(source), COPY | UNPACED);
  delay(1000);
  take_interrupts(3);
  sleep_until(&done[1]);
  return 0;
}
