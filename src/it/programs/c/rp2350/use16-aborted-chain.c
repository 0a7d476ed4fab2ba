// Fault: two channels take turns, and the abort of the busy one starts the other.
#include "../board/board.h"

_Alignas(256) static uint32_t halves[2][64];
static uint32_t word;

static void start_both(void) {
  uint32_t control = EN | WORDS | INCR_WRITE | WRITE_RING(8) | paced(40);
  aim(1, halves[1], &word, LENGTH(halves[1]));
  AL1_CTRL(1) = control | CHAIN_TO(0);  // expect USE-16
  aim(0, halves[0], &word, LENGTH(halves[0]));
  barrier();
  CTRL_TRIG(0) = control | CHAIN_TO(1);
  delay(500);
}

int main(void) {
  start_both();
  stop(1);
  stop(0);
  return 0;
}
