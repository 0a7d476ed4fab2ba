// Now and then reads the one cell in which the DMA keeps the latest sample.
#include "board/board.h"

static uint32_t samples[256];
static volatile uint32_t latest;

int main(void) {
  fill(samples, LENGTH(samples), 1);
  start(0, &latest, samples, LENGTH(samples), WORDS | INCR_READ | paced(100));
  uint32_t before = 0;
  for (int i = 0; i < 16; i++) {
    delay(700);
    uint32_t now = latest;
    if (now < before || now > LENGTH(samples)) return 1;
    before = now;
  }
  await_idle(0);
  return latest != LENGTH(samples);
}
