// Fault: a flag is polled and never cleared, so the second transfer seems to end at once.
#include "board/board.h"

static uint32_t source[64], target[64];

int main(void) {
  for (uint32_t round = 0; round < 2; round++) {
    fill(source, LENGTH(source), 100 * round);
    start(0, target, source, LENGTH(source), COPY | paced(100));  // expect USE-13
    while (!(DMA_INTR & 1)) {
    }
    barrier();
    print(target[LENGTH(target) - 1] == source[LENGTH(source) - 1] ? "fresh\n" : "stale\n");
  }
  await_idle(0);
  return 0;
}
