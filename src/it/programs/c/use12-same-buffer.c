// Fault: a picture is sent again from its top before the last one is out.
#include "board/spi.h"

static uint8_t picture[256];

int main(void) {
  start_spi();
  start(0, &SSPDR, picture, sizeof picture, INCR_READ | SPI0_TX);  // expect USE-12
  delay(10000);
  AL3_READ_ADDR_TRIG(0) = (uint32_t)picture;  // expect USE-12
  await_idle(0);
  return 0;
}
