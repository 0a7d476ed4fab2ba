// Fault: the set alias clears a second channel's flag too, and that one is never served.
#include "board/board.h"

#define DMA_INTS0_SET REGISTER(0x5000240Cu)

static uint32_t source[8], targets[2][8];
static volatile uint32_t served;

void on_dma0(void) {
  for (uint32_t channel = 0; channel < 2; channel++) {
    if (DMA_INTS0 & 1u << channel) {
      DMA_INTS0_SET = 1u << channel;  // expect USE-13
      served++;
    }
  }
}

int main(void) {
  start(0, targets[0], source, LENGTH(source), COPY | UNPACED);
  start(1, targets[1], source, LENGTH(source), COPY | UNPACED);
  delay(1000);
  take_interrupts(3);
  delay(1000);
  return 0;
}
