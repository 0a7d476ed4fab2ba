// Passes a buffer on while it is still being filled, and counts on the first channel's lead.
#include "board/board.h"

static uint32_t source[64], staged[64], target[64];

int main(void) {
  fill(source, LENGTH(source), 1);
  start(0, staged, source, LENGTH(source), COPY | UNPACED);
  start(1, target, staged, LENGTH(staged), COPY | paced(1000));
  await_idle(0);
  await_idle(1);
  return !holds(target, LENGTH(target), 1);
}
