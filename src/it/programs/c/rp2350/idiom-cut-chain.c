// Two channels take turns, and are disabled before they are aborted together.
#include "../board/board.h"

_Alignas(256) static uint32_t halves[2][64];
static uint32_t word;

static void start_both(void) {
  uint32_t control = EN | WORDS | INCR_WRITE | WRITE_RING(8) | paced(40);
  aim(1, halves[1], &word, LENGTH(halves[1]));
  AL1_CTRL(1) = control | CHAIN_TO(0);
  aim(0, halves[0], &word, LENGTH(halves[0]));
  barrier();
  CTRL_TRIG(0) = control | CHAIN_TO(1);
  delay(500);
}

int main(void) {
  start_both();
  AL1_CTRL(0) &= ~EN;
  AL1_CTRL(1) &= ~EN;
  DMA_CHAN_ABORT = 3;
  while (DMA_CHAN_ABORT) {
  }
  barrier();
  halves[0][60] = 1;
  keep(halves);
  return (AL1_CTRL(0) | AL1_CTRL(1)) & BUSY;
}
