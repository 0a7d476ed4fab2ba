// Makes one correct copy, and loops for ever.
#include "board/board.h"

static uint32_t source[16], target[16];

int main(void) {
  start(0, target, source, LENGTH(source), COPY | UNPACED);
  await_idle(0);
  print("looping\n");
  for (;;) {
  }
}
