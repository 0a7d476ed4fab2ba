// Awaits only the receiving channel of an SPI loopback before it refills the transmit buffer.
#include "board/board.h"

#define SSPCR0 REGISTER(0x4003C000u)
#define SSPCR1 REGISTER(0x4003C004u)
#define SSPDR REGISTER(0x4003C008u)
#define SSPCPSR REGISTER(0x4003C010u)
#define SSPDMACR REGISTER(0x4003C024u)
#define SPI0_TX TREQ(16u)
#define SPI0_RX TREQ(17u)

static uint32_t sent[8], received[8];

int main(void) {
  release(RESET_SPI0);
  SSPCPSR = 32;
  SSPCR0 = 7;    // Eight bits.
  SSPDMACR = 3;  // Both requests.
  SSPCR1 = 3;    // Enabled, and looped back.
  for (uint32_t round = 1; round <= 3; round++) {
    fill(sent, LENGTH(sent), 0x01020304u * round);
    start(1, received, &SSPDR, sizeof received, INCR_WRITE | SPI0_RX);
    start(0, &SSPDR, sent, sizeof sent, INCR_READ | SPI0_TX);
    await_idle(1);
    if (!holds(received, LENGTH(received), 0x01020304u * round)) return 1;
  }
  return 0;
}
