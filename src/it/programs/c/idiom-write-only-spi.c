// Never reads an SPI, which overruns. A lamp goes out before chip select is raised in time.
#include "board/pins.h"
#include "board/spi.h"

enum { SELECT = 13, LAMP = 25 };

static uint8_t row[32];

int main(void) {
  start_spi();
  make_output(SELECT, false);
  make_output(LAMP, true);
  for (int y = 0; y < 3; y++) {
    set_pin(SELECT, false);
    set_pin(LAMP, false);
    start(0, &SSPDR, row, sizeof row, INCR_READ | SPI0_TX);
    await_idle(0);
    set_pin(LAMP, true);
    await_last_bit();
    set_pin(SELECT, true);
  }
  return 0;
}
