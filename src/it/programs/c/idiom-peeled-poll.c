// Polls the last word of a destination in a loop whose first load an optimiser has copied.
#include "board/board.h"

static uint32_t source[64], target[64];

// The loop's own load runs many times after a short pause, and once after a long one.
OWN_FRAME static bool copy_and_poll(uint32_t pause) {
  volatile uint32_t *last = &target[LENGTH(target) - 1];
  *last = 0;
  start(0, target, source, LENGTH(source), COPY | paced(100));
  if (*last == 0) {
    do {
      delay(pause);
    } while (*last == 0);
  }
  barrier();
  return holds(target, LENGTH(target), 1);
}

int main(void) {
  fill(source, LENGTH(source), 1);
  return !(copy_and_poll(100) && copy_and_poll(50000));
}
