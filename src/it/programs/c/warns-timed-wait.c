// Gives a transfer of 32 microseconds five milliseconds, and never asks whether it has ended.
#include "board/board.h"

#define GPIO_IN REGISTER(0xD0000004u)

static uint32_t source[32], target[32];

int main(void) {
  fill(source, LENGTH(source), 1);
  start(0, target, source, LENGTH(source), COPY | paced(125));
  uint32_t began = TIMERAWL;
  while (TIMERAWL - began < 5000) {
    (void)GPIO_IN;  // Nor does this tell.
  }
  barrier();
  return !holds(target, LENGTH(target), 1);
}
