// Fault: the first word is read early, and a copy that steps backwards writes that one last.
#include "../board/board.h"

static uint32_t source[64];
static volatile uint32_t target[64];

int main(void) {
  start(0, &target[63], source, 64, COPY | 1u << 7 | paced(50));  // expect USE-4
  uint32_t first = target[0];                                     // expect USE-4
  await_idle(0);
  return first;
}
