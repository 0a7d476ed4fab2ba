// Fault: a copy that steps backwards begins at its buffer's first word, and not at its last.
#include "../board/board.h"

static uint32_t source[8];
static struct { uint32_t counts[8], reversed[8]; } result;

int main(void) {
  start(0, result.reversed, source, 8, COPY | 1u << 7 | UNPACED);  // expect USE-1
  await_idle(0);
  return 0;
}
