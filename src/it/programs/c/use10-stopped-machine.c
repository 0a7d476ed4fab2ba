// Fault: the state machine is never enabled, so the handler that feeds it never runs.
#include "board/pio.h"

static uint32_t tune[32];

static void play(void) {
  start(0, &PIO_TXF(0), tune, LENGTH(tune), WORDS | INCR_READ | PIO_TX(0));  // expect USE-10
}

void on_dma0(void) {
  DMA_INTS0 = 1;
  play();
}

int main(void) {
  load_machine(0, PULL, 100);
  take_interrupts(1);
  play();
  for (;;) __asm__ volatile("wfi");
}
