// Gives a busy channel a bare trigger, a new count, a pause and a new CHAIN_TO.
#include "board/board.h"

static uint32_t source[64], target[64];

int main(void) {
  fill(source, LENGTH(source), 1);
  start(2, target, source, LENGTH(source), COPY | paced(100));
  DMA_MULTI_CHAN_TRIGGER = 1u << 2;
  TRANS_COUNT(2) = 8;
  CTRL_TRIG(2) &= ~EN;
  delay(500);
  CTRL_TRIG(2) |= EN;
  CTRL_TRIG(2) |= CHAIN_TO(3u);
  await_idle(2);
  return !holds(target, LENGTH(target), 1);
}
