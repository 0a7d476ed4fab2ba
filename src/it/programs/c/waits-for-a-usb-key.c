// A channel is armed, and its timer is started once two keys have been typed at the USB port.
#include "board/usb.h"

static uint32_t source[8], copy[8];

void on_dma0(void) { DMA_INTS0 = 3; }

int main(void) {
  plug_in();
  take_interrupts(3);
  start(1, copy, source, 4, COPY | UNPACED);
  start(0, copy + 4, source, 4, COPY | TREQ(59u));
  while (keys < 2) {
  }
  paced(10);
  await_idle(0);
  return 0;
}
