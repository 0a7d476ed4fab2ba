// Fault: the last word of the destination is read before the wait.
#include "board/board.h"

static uint32_t source[1024], target[1024];

int main(void) {
  fill(source, LENGTH(source), 1);
  start(0, target, source, LENGTH(source), COPY | UNPACED);  // expect USE-4
  uint32_t last = target[LENGTH(target) - 1];                // expect USE-4
  await_idle(0);
  print(last == LENGTH(target) ? "fresh\n" : "stale\n");
  return 0;
}
