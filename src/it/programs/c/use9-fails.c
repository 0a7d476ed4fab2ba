// Fault: after a fixed delay the channel must be idle, so a slower copy fails the program.
#include "board/board.h"

static uint32_t source[256], target[256];

int main(void) {
  fill(source, LENGTH(source), 1);
  start(0, target, source, LENGTH(source), COPY | UNPACED);
  delay(2 * LENGTH(source) + 16);
  if (AL1_CTRL(0) & BUSY) finish(false);  // expect USE-9
  barrier();
  return !holds(target, LENGTH(target), 1);
}
