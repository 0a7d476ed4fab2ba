// A handler clears every flag, and then asks each channel whether it is idle.
#include "board/board.h"

static uint32_t source[16], targets[2][16];
static volatile bool done;

void on_dma0(void) {
  delay(1500);
  DMA_INTS0 = 0xFFF;
  done = !((AL1_CTRL(0) | AL1_CTRL(1)) & BUSY);
}

int main(void) {
  take_interrupts(3);
  aim(1, targets[1], source, LENGTH(source));
  AL1_CTRL(1) = EN | COPY | CHAIN_TO(1u) | paced(50);
  aim(0, targets[0], source, 4);
  AL1_CTRL(0) = EN | COPY | paced(50);
  DMA_MULTI_CHAN_TRIGGER = 3;
  sleep_until(&done);
  return 0;
}
