// Fault: the next message is put in place while the last one is still being sent.
#include "board/spi.h"

static uint8_t first[64], second[64];

int main(void) {
  start_spi();
  start(0, &SSPDR, first, sizeof first, INCR_READ | SPI0_TX);
  delay(2000);
  READ_ADDR(0) = (uint32_t)second;  // expect USE-12
  await_idle(0);
  return 0;
}
