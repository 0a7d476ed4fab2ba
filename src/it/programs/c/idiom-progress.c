// Reads each word as soon as TRANS_COUNT says that it has arrived.
#include "board/board.h"

static uint32_t source[64], target[64];

int main(void) {
  fill(source, LENGTH(source), 1);
  start(0, target, source, LENGTH(source), COPY | paced(200));
  for (uint32_t i = 0; i < LENGTH(target); i++) {
    while (LENGTH(target) - TRANS_COUNT(0) <= i) {
    }
    barrier();
    if (target[i] != i + 1) return 1;
  }
  return 0;
}
