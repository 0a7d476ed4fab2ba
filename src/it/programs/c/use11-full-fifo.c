// Fault: a timer feeds an SPI faster than it sends.
#include "board/spi.h"

static uint8_t message[64];

int main(void) {
  start_spi();
  start(0, &SSPDR, message, sizeof message, INCR_READ | paced(100));  // expect USE-11
  await_idle(0);
  return 0;
}
