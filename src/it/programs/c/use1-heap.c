// Fault: a block is allocated in bytes and filled in words, so the copy runs past it.
#include "board/board.h"

static uint32_t source[64];

int main(void) {
  uint32_t *target = malloc(LENGTH(source));
  fill(source, LENGTH(source), 1);
  start(0, target, source, LENGTH(source), COPY | UNPACED);  // expect USE-1
  await_idle(0);
  return 0;
}
