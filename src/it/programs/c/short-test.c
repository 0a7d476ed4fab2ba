// A test of about 20,000 instructions, which checks six copies.
#include "board/board.h"

static uint32_t source[256], target[256];

int main(void) {
  for (uint32_t round = 1; round <= 6; round++) {
    fill(source, LENGTH(source), 1000 * round);
    start(round, target, source, LENGTH(source), COPY | UNPACED);
    await_idle(round);
    if (!holds(target, LENGTH(target), 1000 * round)) return 1;
  }
  return 0;
}
