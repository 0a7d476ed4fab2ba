// Awaits only the receiving channel of an SPI loopback before it refills the transmit buffer.
#include "board/spi.h"

static uint32_t sent[8], received[8];

int main(void) {
  start_spi();
  for (uint32_t round = 1; round <= 3; round++) {
    fill(sent, LENGTH(sent), 0x01020304u * round);
    start(1, received, &SSPDR, sizeof received, INCR_WRITE | SPI0_RX);
    start(0, &SSPDR, sent, sizeof sent, INCR_READ | SPI0_TX);
    await_idle(1);
    if (!holds(received, LENGTH(received), 0x01020304u * round)) return 1;
  }
  return 0;
}
