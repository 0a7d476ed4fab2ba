// Leaves calls by longjmp more often than there can be threads, and uses the stack after each.
#include <setjmp.h>

#include "board/board.h"

static jmp_buf recovery;

OWN_FRAME static void give_up(uint32_t depth) {
  uint32_t scratch[8] = {0};
  keep(scratch);
  if (depth > 0) give_up(depth - 1);
  if (depth == 0) longjmp(recovery, 1);
  keep(scratch);
}

int main(void) {
  uint32_t source[32], target[32];
  for (volatile uint32_t round = 0; round < 70; round++) {
    if (setjmp(recovery) == 0) give_up(3);
    fill(source, LENGTH(source), round);
    start(0, target, source, LENGTH(source), COPY | UNPACED);
    await_idle(0);
    if (!holds(target, LENGTH(target), round)) return 1;
  }
  return 0;
}
