// Toggles a lamp after each transfer to a strip of LEDs, which has no chip select.
#include "board/pins.h"
#include "board/spi.h"

enum { LAMP = 25 };

static uint8_t colours[32];

int main(void) {
  start_spi();
  make_output(LAMP, true);
  for (int picture = 0; picture < 9; picture++) {
    start(0, &SSPDR, colours, sizeof colours, INCR_READ | SPI0_TX);
    await_idle(0);
    set_pin(LAMP, picture % 2);
    await_last_bit();
  }
  return 0;
}
