// Fault: a copy of 72 words runs past a static array of 64.
#include "board/board.h"

static uint32_t source[72], target[64];

int main(void) {
  fill(source, LENGTH(source), 1);
  start(0, target, source, LENGTH(source), COPY | UNPACED);  // expect USE-1
  await_idle(0);
  return 0;
}
