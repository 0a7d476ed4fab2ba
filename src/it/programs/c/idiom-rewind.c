// Receives with an endless count, and moves the running channel back before its buffer is full.
#include "board/board.h"

static uint32_t sample = 7, samples[16];

int main(void) {
  start(0, samples, &sample, UINT32_MAX, WORDS | INCR_WRITE | paced(2000));
  for (int round = 0; round < 5; round++) {
    while (WRITE_ADDR(0) < (uint32_t)&samples[LENGTH(samples) / 2]) {
    }
    WRITE_ADDR(0) = (uint32_t)samples;
  }
  stop(0);
  return samples[0] != sample;
}
