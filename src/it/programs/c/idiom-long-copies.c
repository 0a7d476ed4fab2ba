// Correct: it only waits for copies, so on a slow bus it takes many times as long.
#include "board/board.h"

static uint32_t source[8192], target[8192];

int main(void) {
  for (int i = 0; i < 60; i++) {
    start(0, target, source, LENGTH(source), COPY | UNPACED);
    await_idle(0);
  }
  return 0;
}
