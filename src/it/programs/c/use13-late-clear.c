// Fault: the handler clears its flag last, when the short transfer that it started has ended.
#include "board/pio.h"

static uint32_t pattern;

static void send(void) { start(0, &PIO_TXF(0), &pattern, 1, WORDS | PIO_TX(0)); }

void on_dma0(void) {
  send();
  delay(30);
  DMA_INTS0 = 1;  // expect USE-13
}

int main(void) {
  start_machine(0, PULL, 1000);
  take_interrupts(1);
  send();
  delay(100000);
  return 0;
}
