// One channel sets another back by a plain write, and chains to it (H28). A third is beside.
#include "board/pio.h"

static uint32_t frame[64], tone[8];
static uint32_t *top = frame;

int main(void) {
  start_machine(0, PULL, 50);
  start_machine(1, PULL, 50);
  aim(0, &PIO_TXF(0), NULL, LENGTH(frame));
  AL1_CTRL(0) = EN | WORDS | INCR_READ | PIO_TX(0) | CHAIN_TO(1u);
  aim(1, &READ_ADDR(0), &top, 1);
  CTRL_TRIG(1) = EN | WORDS | UNPACED | CHAIN_TO(0u);
  for (uint32_t picture = 0; picture < 8; picture++) {
    start(2, &PIO_TXF(1), tone, LENGTH(tone), WORDS | INCR_READ | PIO_TX(1));
    await_idle(2);
    fill(frame, LENGTH(frame), picture);
    delay(2000);
  }
  return 0;
}
