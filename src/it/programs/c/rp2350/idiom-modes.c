// One channel has no end, and another starts itself again.
#include "../board/board.h"

static uint32_t from, to, other;

int main(void) {
  start(14, &to, &from, 15u << 28 | 2, WORDS | paced(100));
  start(15, &other, &from, 1u << 28 | 2, WORDS | paced(100));
  for (int lap = 0; lap < 3; lap++) await_flag(15);
  bool stands = TRANS_COUNT(14) == (15u << 28 | 2) && !(DMA_INTR & 1u << 14);
  stop(14);
  stop(15);
  return !stands;
}
