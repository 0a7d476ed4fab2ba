// Sums a ring of the latest samples at any time. The peripheral's status tells no place in it.
#include "board/spi.h"

static _Alignas(32) volatile uint8_t ring[32];
static const uint8_t one = 1;

int main(void) {
  start_spi();
  start(1, ring, &SSPDR, UINT32_MAX, INCR_WRITE | WRITE_RING(5) | SPI0_RX);
  start(0, &SSPDR, &one, UINT32_MAX, SPI0_TX);
  uint32_t sum = 0;
  while (sum < sizeof ring) {
    delay(1000);
    (void)SSPSR;
    sum = 0;
    for (uint32_t i = 0; i < sizeof ring; i++) sum += ring[i];
  }
  return 0;
}
