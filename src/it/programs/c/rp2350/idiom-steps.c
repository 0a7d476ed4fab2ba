// A copy that reverses its words into every other place, while the CPU fills the places between.
#include "../board/board.h"

static uint32_t source[32];
static volatile uint32_t pairs[32][2];

int main(void) {
  fill(source, 32, 100);
  start(12, pairs, &source[31], 32, WORDS | INCR_READ | 1u << 5 | 1u << 7 | paced(50));
  for (uint32_t i = 0; i < 32; i++) pairs[i][1] = i;
  await_idle(12);
  for (uint32_t i = 0; i < 32; i++) {
    if (pairs[i][0] != 131 - i || pairs[i][1] != i) return 1;
  }
  return 0;
}
