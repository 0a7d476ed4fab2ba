// Fault: chip select is raised as soon as the transfer has been started.
#include "board/pins.h"
#include "board/spi.h"

enum { SELECT = 13 };

static uint8_t row[32];

int main(void) {
  start_spi();
  make_output(SELECT, true);
  set_pin(SELECT, false);
  start(0, &SSPDR, row, sizeof row, INCR_READ | SPI0_TX);
  set_pin(SELECT, true);  // expect USE-14
  await_idle(0);
  return 0;
}
