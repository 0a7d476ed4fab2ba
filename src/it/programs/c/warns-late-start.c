// Fills a buffer that is lent to the SPI's receiver, which gets nothing before the sender starts.
#include "board/spi.h"

static uint32_t words[8];

int main(void) {
  start_spi();
  start(1, words, &SSPDR, sizeof words, INCR_WRITE | SPI0_RX);
  fill(words, LENGTH(words), 1);
  start(0, &SSPDR, words, sizeof words, INCR_READ | SPI0_TX);
  await_idle(1);
  return !holds(words, LENGTH(words), 1);
}
