// Starts a copy that it never asks about, and blinks by the ticks of a timer.
#include "board/pins.h"

static uint32_t words[8], copies[8];
static volatile uint32_t ticks;

void on_systick(void) { ticks++; }

void on_dma0(void) { DMA_INTS0 = DMA_INTS0; }

int main(void) {
  take_interrupts(0);
  start_systick(1250000);
  start(0, copies, words, LENGTH(words), COPY | UNPACED);
  for (bool lit = true;; lit = !lit) {
    for (uint32_t since = ticks; ticks - since < 6000;) {
    }
    set_pin(25, lit);
  }
}
