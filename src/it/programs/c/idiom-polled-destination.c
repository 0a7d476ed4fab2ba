// Learns that a copy has ended by polling the last word of its destination.
#include "board/board.h"

static uint32_t source[64], target[64];

int main(void) {
  fill(source, LENGTH(source), 1);
  start(0, target, source, LENGTH(source), COPY | paced(100));
  const volatile uint32_t *last = &target[LENGTH(target) - 1];
  while (*last == 0) {
  }
  barrier();
  return !holds(target, LENGTH(target), 1);
}
