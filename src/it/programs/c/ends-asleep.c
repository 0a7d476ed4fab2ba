// Makes one correct copy, and sleeps with nothing to wake it.
#include "board/board.h"

static uint32_t source[16], target[16];

int main(void) {
  start(0, target, source, LENGTH(source), COPY | UNPACED);
  await_idle(0);
  print("sleeping\n");
  for (;;) __asm__ volatile("wfi");
}
