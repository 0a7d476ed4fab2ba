// Fault: the DMA's handler raises chip select. A lamp is lit for the same time.
#include "board/pins.h"
#include "board/spi.h"

enum { SELECT = 13, LAMP = 25 };

static uint8_t row[32];
static volatile bool done;

void on_dma0(void) {
  DMA_INTS0 = 1;
  set_pin(LAMP, true);
  set_pin(SELECT, true);  // expect USE-14
  done = true;
}

int main(void) {
  start_spi();
  make_output(SELECT, true);
  make_output(LAMP, true);
  take_interrupts(1);
  set_pin(LAMP, false);
  set_pin(SELECT, false);
  start(0, &SSPDR, row, sizeof row, INCR_READ | SPI0_TX);  // expect USE-14
  sleep_until(&done);
  return 0;
}
