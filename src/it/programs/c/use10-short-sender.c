// Fault: an SPI is asked for more than it is given to clock, and the wait blinks a lamp.
#include "board/pins.h"
#include "board/spi.h"

static uint8_t command[4], reply[8];

int main(void) {
  start_spi();
  make_output(25, false);
  start(1, reply, &SSPDR, sizeof reply, INCR_WRITE | SPI0_RX);  // expect USE-10
  start(0, &SSPDR, command, sizeof command, INCR_READ | SPI0_TX);
  for (bool lit = true; AL1_CTRL(1) & BUSY; lit = !lit) {
    set_pin(25, lit);
    for (uint32_t since = TIMERAWL; TIMERAWL - since < 100000;) {
    }
  }
  return 0;
}
