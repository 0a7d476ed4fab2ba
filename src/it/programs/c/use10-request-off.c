// Fault: the SPI is never told to request, and a timer ticks beside the wait.
#include "board/spi.h"

static uint8_t message[32];
static volatile uint32_t ticks;

void on_systick(void) { ticks++; }

int main(void) {
  start_spi();
  SSPDMACR = 0;
  start_systick(125000);
  start(0, &SSPDR, message, sizeof message, INCR_READ | SPI0_TX);  // expect USE-10
  await_idle(0);                                                   // expect USE-10
  return 0;
}
