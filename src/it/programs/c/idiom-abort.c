// Aborts a transfer halfway, waits for BUSY to clear, and reuses its buffers and channel.
#include "board/board.h"

static uint32_t source[64], target[64];

int main(void) {
  fill(source, LENGTH(source), 1);
  start(0, target, source, LENGTH(source), COPY | paced(100));
  delay(3200);
  stop(0);
  fill(source, LENGTH(source), 100);
  fill(target, LENGTH(target), 200);
  start(0, target, source, LENGTH(source), COPY | UNPACED);
  await_idle(0);
  return !holds(target, LENGTH(target), 100);
}
