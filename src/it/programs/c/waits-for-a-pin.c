// Waits for a channel whose state machine waits for a pin.
#include "board/pio.h"

static uint32_t words[8], copies[8];

int main(void) {
  start(1, copies, words, LENGTH(words), COPY | UNPACED);
  await_idle(1);
  start_machine(0, AWAIT_GPIO_9, 1);
  load_machine(1, PUSH_OR_DROP, 1);
  start(0, words, &PIO_RXF(0), LENGTH(words), WORDS | INCR_WRITE | PIO_RX(0));
  await_idle(0);
  return 1;
}
