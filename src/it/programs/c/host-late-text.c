// Prints a word with no end of line once its copies are over, and then sleeps for ever.
#include "board/board.h"

static uint32_t source[8192], target[8192];

int main(void) {
  for (int i = 0; i < 60; i++) {
    start(0, target, source, LENGTH(source), COPY | UNPACED);
    await_idle(0);
  }
  print("done");
  for (;;) __asm__ volatile("wfi");
}
