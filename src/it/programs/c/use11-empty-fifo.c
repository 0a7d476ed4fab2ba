// Fault: a state machine's output is read at the pace of its neighbour.
#include "board/pio.h"

static uint32_t words[16];

int main(void) {
  start_machine(0, PUSH_OR_DROP, 200);
  start_machine(1, PUSH_OR_DROP, 900);
  start(0, words, &PIO_RXF(1), LENGTH(words), WORDS | INCR_WRITE | PIO_RX(0));  // expect USE-11
  await_idle(0);
  return 0;
}
